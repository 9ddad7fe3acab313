// A variable from the annotation of a loop's head would keep a stale value in its invariant.
// RUN: %verify %s

#include <assert.h>
#include <stdatomic.h>
//@ predicate I() = true;
void f(atomic_int *p)
//@ requires [_]atomic_space(I) &*& *p |-> 0; ensures *p |-> 0;
{
  int n = 0, x = 0;
again: ;
  //@ atomically (I) { int g = 0; step(); }
  while (n > 0 || atomic_load(p))
  //@ invariant *p |-> 0 &*& n > 0 ? x == g : true; // expected-error {{[geist-name]}}
  {
    assert(x == 0);
    x++;
    //@ g++;
  }
  if (n == 0) { n = 1; x = 0; goto again; }
}
