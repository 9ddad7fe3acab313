// RUN: %verify %s

int last_square(int n)
//@ requires 0 < n && n < 100;
//@ ensures true;
{
    int squares[n];
    for (int i = 0; i < n; i++)
    //@ invariant squares[0..i] |-> ?done &*& squares[i..n] |-> _;
    {
        squares[i] = i;
    }
    n--;
    return squares[n];
}

void may_be_empty(int n)
//@ requires 0 <= n;
//@ ensures true;
{
    char buffer[n]; // expected-error {{[geist-overflow]}}
}

void keeps_its_length(int n)
//@ requires 0 < n && n < 100;
//@ ensures true;
{
    int pairs[n++][2];
    pairs[n - 2][1] = 0;
    pairs[n - 1][0] = 0; // expected-error {{[geist-permission]}}
}

void length_from_another_type(int n)
//@ requires 0 < n && n < 100;
//@ ensures true;
{
    int a[n];
    n++;
    __typeof__(a) b; // expected-error {{[geist-unsupported]}}
}

void keep(int *cell);
//@ requires *cell |-> _;
//@ ensures true;

void escapes(int n)
//@ requires 0 < n && n < 100;
//@ ensures true;
{
    int a[n];
    keep(a + n - 1);
} // expected-error {{[geist-permission]}}
