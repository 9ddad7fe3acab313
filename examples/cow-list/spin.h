// A spin lock that can guard the reference count of the object that it is part of. Its holder needs
// no fraction of `spin`, so it may leave its own in the invariant, and let the next holder free it.
#ifndef SPIN_H
#define SPIN_H

#include <stdatomic.h>
#include <stdbool.h>

struct spin {
  atomic_bool taken;
  //@ int life;
  //@ unit key; // Owned by the holder.
};

//@ predicate spin(struct spin *l, predicate() inv;);
//@ predicate spin_held(struct spin *l, predicate() inv;);

// A lock is held when it begins, and when it ends.
void spin_init(struct spin *l);
//@ requires *l |-> _ &*& exists<predicate()>(?inv);
//@ ensures spin(l, inv) &*& spin_held(l, inv);

void spin_acquire(struct spin *l);
//@ requires [?f]spin(l, ?inv);
//@ ensures [f]spin(l, inv) &*& spin_held(l, inv) &*& inv();

void spin_release(struct spin *l);
//@ requires spin_held(l, ?inv) &*& inv();
//@ ensures true;

void spin_destroy(struct spin *l);
//@ requires spin(l, ?inv) &*& spin_held(l, inv);
//@ ensures *l |-> _;

#endif
