// RUN: %verify %s
// A loop contract fills an array with no `open`.
void clear(int *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
//@ terminates;
{
    for (int i = 0; i < n; i++)
    //@ requires a[i..n] |-> _;
    //@ ensures a[old_i..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
    //@ decreases n - i;
    {
        a[i] = 0;
    }
}
// expected-no-diagnostics
