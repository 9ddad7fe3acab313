#include "spin_lock.h"

#include <sched.h>

void spin_lock_init(struct spin_lock *l) {
  atomic_flag_clear(&l->taken);
  //@ create_atomic_space(spin_lock_state(l, guarded));
}

void spin_lock_acquire(struct spin_lock *l) {
  //@ atomically (spin_lock_state(l, guarded));
  while (atomic_flag_test_and_set(&l->taken))
  //@ invariant [share]spin_lock(l, guarded);
  {
    sched_yield();
  }
}

void spin_lock_release(struct spin_lock *l) {
  //@ open spin_lock_held(l);
  //@ atomically (spin_lock_state(l, guarded));
  atomic_flag_clear(&l->taken);
}

void spin_lock_destroy(struct spin_lock *l) {
  spin_lock_acquire(l);
  //@ open spin_lock_held(l);
  //@ dispose_atomic_space(spin_lock_state(l, guarded));
}
