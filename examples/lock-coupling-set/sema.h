// A binary semaphore. It guards nothing by itself: its state lies in an invariant of the client's.
#ifndef SEMA_H
#define SEMA_H

#include <stdatomic.h>
#include <stdbool.h>

struct sema {
  atomic_bool taken;
};

/*@
predicate sema(struct sema *s; bool taken);

// Each attempt to acquire borrows the semaphore from `inv`, and gives it back taken. If it was
// free, the caller goes from `caller(false)` to `caller(true)`.
typedef lemma void sema_borrow(
    struct sema *s, predicate() inv, predicate(bool) caller, predicate(bool) rest)();
  requires inv() &*& caller(false);
  ensures sema(s, ?taken) &*& rest(taken);

typedef lemma void sema_restore(
    struct sema *s, predicate() inv, predicate(bool) caller, predicate(bool) rest)();
  requires sema(s, true) &*& rest(?was_taken);
  ensures inv() &*& caller(!was_taken);
@*/

void sema_init(struct sema *s);
//@ requires *s |-> _;
//@ ensures sema(s, false);

void sema_acquire(struct sema *s);
/*@ requires is_sema_borrow(?borrow, s, ?inv, ?caller, ?rest) &*&
        is_sema_restore(?restore, s, inv, caller, rest) &*& [?share]atomic_space(inv) &*&
        pointer_within_limits(&s->taken) == true &*& caller(false); @*/
/*@ ensures is_sema_borrow(borrow, s, inv, caller, rest) &*&
        is_sema_restore(restore, s, inv, caller, rest) &*& [share]atomic_space(inv) &*&
        caller(true); @*/

// One atomic step, so the next thread to acquire may free the semaphore at once.
void sema_release(struct sema *s);
//@ requires sema(s, _);
//@ ensures sema(s, false);
//@ atomic;

void sema_destroy(struct sema *s);
//@ requires sema(s, _);
//@ ensures *s |-> _;

#endif
