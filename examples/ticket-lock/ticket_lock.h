// A fair lock: threads draw numbers, and are served in order. The numbers wrap around.
#ifndef TICKET_LOCK_H
#define TICKET_LOCK_H

// How many threads may hold the lock or wait for it at one time.
#define TICKET_LOCK_USERS 1024

struct ticket_lock;

/*@
// Each user needs the fraction `1r / TICKET_LOCK_USERS`.
predicate ticket_lock(struct ticket_lock *l; predicate() guarded);
predicate ticket_lock_held(struct ticket_lock *l, predicate() guarded);
@*/

struct ticket_lock *ticket_lock_create(void);
//@ requires exists<predicate()>(?guarded) &*& guarded();
//@ ensures ticket_lock(result, guarded);

void ticket_lock_acquire(struct ticket_lock *l);
//@ requires [1r / TICKET_LOCK_USERS]ticket_lock(l, ?guarded);
//@ ensures ticket_lock_held(l, guarded) &*& guarded();

void ticket_lock_release(struct ticket_lock *l);
//@ requires ticket_lock_held(l, ?guarded) &*& guarded();
//@ ensures [1r / TICKET_LOCK_USERS]ticket_lock(l, guarded);

void ticket_lock_destroy(struct ticket_lock *l);
//@ requires ticket_lock(l, ?guarded);
//@ ensures guarded();

#endif
