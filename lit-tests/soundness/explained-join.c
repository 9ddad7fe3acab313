// RUN: %verify %s
// Explaining why a predicate does not close after a join must not decide the proof: a true claim
// is still proved on the separate paths, and a false one is reported, whichever path it is on.

//@ predicate five(int *cell;) = *cell |-> 5;

int *either_cell(int *a, int flag)
//@ requires a[0] |-> 5 &*& a[1] |-> 5;
//@ ensures five(result) &*& result == a ? five(a + 1) : five(a);
{
  int i = 0;
  if (flag)
    i = 1;
  return a + i;
}

void wrong_without_flag(int *a, int flag)
//@ requires a[1] |-> 5;
//@ ensures a[1] |-> 5;
{
  int i = 0;
  if (flag)
    i = 1;
  //@ assert five(a + i); // expected-error {{[geist-assert]}}
}

void wrong_with_flag(int *a, int flag)
//@ requires a[0] |-> 5;
//@ ensures a[0] |-> 5;
{
  int i = 0;
  if (flag)
    i = 1;
  //@ assert five(a + i); // expected-error {{[geist-assert]}}
}
