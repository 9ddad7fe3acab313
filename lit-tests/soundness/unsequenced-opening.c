// C may load first, so the opening must not see what lock() brings.
// RUN: %verify %s

#include <assert.h>
#include <stdatomic.h>
//@ predicate_ctor I(atomic_int *g)() = [1/2]*g |-> ?v &*& v == 0 ? [1/2]*g |-> 0 : emp;
int lock(atomic_int *g)
//@ requires [_]atomic_space(I(g)); ensures [1/2]*g |-> 1;
{
  for (;;)
  //@ invariant true;
  {
    int e = 0;
    //@ atomically (I(g));
    if (atomic_compare_exchange_strong(g, &e, 1)) return 0;
  }
}
int second(int a, int b)
//@ requires true; ensures result == b;
{ return b; }
void f(atomic_int *g)
//@ requires [_]atomic_space(I(g)); ensures [1/2]*g |-> 1;
{
  //@ atomically (I(g));
  int seen = second(lock(g), atomic_load(g));
  assert(seen == 1); // expected-error {{[geist-assert]}}
}
