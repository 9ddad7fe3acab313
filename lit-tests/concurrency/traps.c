// RUN: %verify %s

// Other threads run on after a trap, so it excuses no step from keeping the invariant.

#include <stdatomic.h>

//@ predicate_ctor zero(atomic_int *cell)() = *cell |-> 0;

void before_and_outside(atomic_int *cell, int isBroken)
//@ requires [_]atomic_space(zero(cell));
//@ ensures false;
{
  //@ atomically (zero(cell)) {
  if (isBroken)
    __builtin_trap();
  atomic_store(cell, 0);
  //@ }
  __builtin_trap();
}

void while_open(atomic_int *cell)
//@ requires [_]atomic_space(zero(cell));
//@ ensures true;
{
  //@ atomically (zero(cell)) {
  atomic_store(cell, 1);
  __builtin_trap(); // expected-error {{[geist-atomicity]}}
  //@ }
}

void in_atomic_function(atomic_int *cell)
//@ requires *cell |-> _;
//@ ensures *cell |-> 0;
//@ atomic;
{
  atomic_store(cell, 1);
  __builtin_trap(); // expected-error {{[geist-atomicity]}}
}
