// A lock that waits by spinning.
#ifndef SPIN_LOCK_H
#define SPIN_LOCK_H

#include <stdatomic.h>

struct spin_lock {
  atomic_flag taken;
  //@ unit key;
};

/*@
// While it is free, the lock owns what it guards, and its key.
predicate_ctor spin_lock_state(struct spin_lock *l, predicate() guarded)() =
    l->taken |-> ?taken &*& taken ? emp : guarded() &*& l->key |-> _;

// Any fraction may use the lock.
predicate spin_lock(struct spin_lock *l, predicate() guarded;) =
    atomic_space(spin_lock_state(l, guarded));

predicate spin_lock_held(struct spin_lock *l;) = l->key |-> _;
@*/

void spin_lock_init(struct spin_lock *l);
//@ requires l->taken |-> _ &*& l->key |-> _ &*& exists<predicate()>(?guarded) &*& guarded();
//@ ensures spin_lock(l, guarded);

void spin_lock_acquire(struct spin_lock *l);
//@ requires [?share]spin_lock(l, ?guarded);
//@ ensures [share]spin_lock(l, guarded) &*& spin_lock_held(l) &*& guarded();

void spin_lock_release(struct spin_lock *l);
//@ requires [?share]spin_lock(l, ?guarded) &*& spin_lock_held(l) &*& guarded();
//@ ensures [share]spin_lock(l, guarded);

// Waits until the lock is free, and ends its life.
void spin_lock_destroy(struct spin_lock *l);
//@ requires spin_lock(l, ?guarded);
//@ ensures l->taken |-> _ &*& l->key |-> _ &*& guarded();

#endif
