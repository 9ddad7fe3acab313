#include "spin.h"

#include <sched.h>

/*@
// The space outlives the lock, and is empty then. A part of the cell `life` shows that it is not.
predicate_ctor state(struct spin *l, int life, predicate() inv)() =
    [1/2]ghost_cell<bool>(life, ?alive) &*&
    !alive ? emp : l->taken |-> ?taken &*&
    taken ? emp : l->key |-> _ &*& spin(l, inv) &*& inv();

predicate spin(struct spin *l, predicate() inv;) =
    [1/2]l->life |-> ?life &*& [1/4]ghost_cell<bool>(life, true) &*&
    [_]atomic_space(state(l, life, inv)) &*& pointer_within_limits(&l->taken) == true;

predicate spin_held(struct spin *l, predicate() inv;) = spin(l, inv) &*& l->key |-> _;
@*/

void spin_init(struct spin *l)
//@ requires *l |-> _ &*& exists<predicate()>(?inv);
//@ ensures spin(l, inv) &*& spin_held(l, inv);
{
  atomic_init(&l->taken, true);
  //@ int life = create_ghost_cell(true);
  //@ l->life = life;
  //@ create_atomic_space(state(l, life, inv));
  //@ leak atomic_space(state(l, life, inv));
}

void spin_acquire(struct spin *l)
//@ requires [?f]spin(l, ?inv);
//@ ensures [f]spin(l, inv) &*& spin_held(l, inv) &*& inv();
{
  for (;;)
  //@ invariant [f]spin(l, inv);
  {
    //@ atomically (state(l, l->life, inv));
    if (!atomic_exchange(&l->taken, true))
      return;
    sched_yield();
  }
}

void spin_release(struct spin *l)
//@ requires spin_held(l, ?inv) &*& inv();
//@ ensures true;
{
  //@ atomically (state(l, l->life, inv));
  atomic_store(&l->taken, false);
}

void spin_destroy(struct spin *l)
//@ requires spin(l, ?inv) &*& spin_held(l, inv);
//@ ensures *l |-> _;
{
  (void)l;
  //@ int life = l->life;
  //@ atomically (state(l, life, inv)) { ghost_cell_mutate(life, false); }
  //@ leak [1/2]ghost_cell<bool>(life, false);
}
