// RUN: %verify %s
// RUN: not %geist -fsyntax-only -Werror %s 2>&1 | FileCheck %s
// A chunk that was opened unasked is closed again with the arguments that it had.

//@ predicate above(int *p, int low) = *p |-> ?v &*& low < v;

int opens_after_a_read(int *p)
//@ requires above(p, 3);
//@ ensures *p |-> ?v &*& 3 < v &*& 3 < result;
{
  int seen = *p;
  //@ open above(_, ?low);
  //@ assert low == 3;
  return seen;
}

void opens_after_a_write(int *p)
//@ requires above(p, 3);
//@ ensures *p |-> _;
{
  // CHECK: [[#@LINE+1]]:{{.*}} note: 'above(p, 3)' is open already
  *p = 0;
  //@ open above(_, ?low); // expected-error {{[geist-open]}}
}

void keep(int *p);
//@ requires *p |-> _;
//@ ensures true;

int opens_twice(int *p)
//@ requires above(p, 3);
//@ ensures true;
{
  int seen = *p;
  //@ open above(_, ?low);
  keep(p);
  //@ open above(_, _); // expected-error {{[geist-open]}}
  return seen;
}
