// C may call get() first, so its update must not see what lock() brings.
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
int get(atomic_int *g)
//@ requires [_]atomic_space(I(g)); updates [1/2]*g |-> ?v to [1/2]*g |-> v; ensures result == v;
{
  //@ atomically (I(g)) { step(); perform_update(); }
  return atomic_load(g);
}
int second(int a, int b)
//@ requires true; ensures result == b;
{ return b; }
void f(atomic_int *g)
//@ requires [_]atomic_space(I(g)); ensures [1/2]*g |-> 1;
{
  int seen = second(lock(g), get(g));
  assert(seen == 1); // expected-error {{[geist-assert]}}
}
