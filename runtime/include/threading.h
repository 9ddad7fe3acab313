// Threads, mutexes, condition variables and ordered locks, with the contracts that Geist checks
// their callers against. The names are VeriFast's, so that its proofs carry over.
//
// No function here returns an error. One that cannot do its work prints why, and aborts.
#ifndef GEIST_THREADING_H
#define GEIST_THREADING_H

// VeriFast has these built in, so programs that were written for it do not include them.
#include <assert.h>
#include <stdbool.h>

//@ #include <lock_order.gh>

typedef struct thread *thread;
typedef struct mutex *mutex;
typedef struct mutex_cond *mutex_cond;
typedef struct lock *lock;

// Threads
//
// `body` is a function that takes one pointer, of any type, and returns nothing. The families say
// what each such function owns when it starts and, if it can be joined, when it ends.

/*@
predicate_family thread_run_pre(void *body)(void *argument, any note);
predicate_family thread_run_post(void *body)(void *argument, any note);
predicate_family thread_run_data(void *body)(void *argument);

// The right to join `child`, once. `note` carries ghost values from its start to its end.
predicate thread(struct thread *child, void *body, void *argument, any note);
@*/

typedef void thread_run_joinable(void *argument);
//@ requires thread_run_pre(this)(argument, ?note) &*& lockset(currentThread, nil);
//@ ensures thread_run_post(this)(argument, note) &*& lockset(currentThread, nil);

// Calls `body(argument)` in a new thread.
struct thread *thread_start_joinable(void *body, void *argument);
//@ requires is_thread_run_joinable(body) == true &*& thread_run_pre(body)(argument, ?note);
//@ ensures thread(result, body, argument, note);
//@ not_atomic;

// Waits for `child` to end, takes over what it owned, and frees the handle.
void thread_join(struct thread *child);
//@ requires thread(child, ?body, ?argument, ?note);
//@ ensures thread_run_post(body)(argument, note);
//@ not_atomic;

typedef void thread_run(void *argument);
//@ requires thread_run_data(this)(argument) &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);

// Calls `body(argument)` in a thread that nobody waits for, and that must end owning nothing.
void thread_start(void *body, void *argument);
//@ requires is_thread_run(body) == true &*& thread_run_data(body)(argument);
//@ ensures true;
//@ not_atomic;

// Mutexes
//
// A free mutex owns `guarded()`, and lends it to the thread that acquires it. Deadlock is not
// excluded. A thread that acquires a mutex that it already holds aborts the program.

/*@
// Close this before `create_mutex`, to choose what the mutex guards.
predicate create_mutex_ghost_arg(predicate() guarded) = true;

// Any fraction may acquire `m`. Only the whole may dispose of it.
predicate mutex(struct mutex *m; predicate() guarded);

// Keeps the fraction `share` until the release, so nobody can dispose of a held mutex.
predicate mutex_held(struct mutex *m, predicate() guarded, int owner, real share);
@*/

struct mutex *create_mutex(void);
//@ requires create_mutex_ghost_arg(?guarded) &*& guarded();
//@ ensures mutex(result, guarded) &*& result != 0;
//@ not_atomic;

void mutex_dispose(struct mutex *m);
//@ requires mutex(m, ?guarded);
//@ ensures guarded();
//@ not_atomic;

void mutex_acquire(struct mutex *m);
//@ requires [?share]mutex(m, ?guarded);
//@ ensures mutex_held(m, guarded, currentThread, share) &*& guarded();
//@ not_atomic;

void mutex_release(struct mutex *m);
//@ requires mutex_held(m, ?guarded, currentThread, ?share) &*& guarded();
//@ ensures [share]mutex(m, guarded);
//@ not_atomic;

// Condition variables
//
// Each belongs to one mutex, which its users must hold. A waiter keeps its fractions of both, so
// neither can be disposed of while it sleeps.

/*@
// Close this before `create_mutex_cond`, to choose the mutex.
predicate create_mutex_cond_ghost_args(struct mutex *m) = true;

predicate mutex_cond(struct mutex_cond *condition; struct mutex *m);
@*/

struct mutex_cond *create_mutex_cond(void);
//@ requires create_mutex_cond_ghost_args(?m);
//@ ensures mutex_cond(result, m) &*& result != 0;
//@ not_atomic;

// Wakes at least one waiter, if there is one.
void mutex_cond_signal(struct mutex_cond *condition);
/*@ requires [?part]mutex_cond(condition, ?m) &*&
             mutex_held(m, ?guarded, currentThread, ?share); @*/
//@ ensures [part]mutex_cond(condition, m) &*& mutex_held(m, guarded, currentThread, share);
//@ not_atomic;

// Releases `m`, sleeps, and acquires `m` again. It may wake without a signal: call it in a loop.
void mutex_cond_wait(struct mutex_cond *condition, struct mutex *m);
/*@ requires [?part]mutex_cond(condition, m) &*&
             mutex_held(m, ?guarded, currentThread, ?share) &*& guarded(); @*/
/*@ ensures [part]mutex_cond(condition, m) &*&
            mutex_held(m, guarded, currentThread, share) &*& guarded(); @*/
//@ not_atomic;

void mutex_cond_dispose(struct mutex_cond *condition);
//@ requires mutex_cond(condition, _);
//@ ensures true;
//@ not_atomic;

// Ordered locks
//
// Like mutexes, but a thread may only acquire a lock that is below those that it holds, so these
// locks cannot deadlock among themselves. The order is on ghost ids, as addresses are reused.

/*@
predicate lock(struct lock *l; int id, predicate() guarded);
predicate locked(struct lock *l, int id, predicate() guarded, int owner, real share);
@*/

struct lock *create_lock(void);
/*@ requires create_lock_ghost_args(?guarded, ?lows, ?highs) &*&
             lock_all_below_all(lows, highs) == true &*& guarded(); @*/
/*@ ensures lock(result, ?id, guarded) &*&
            lock_below_all(id, highs) == true &*& lock_above_all(id, lows) == true; @*/
//@ not_atomic;

void lock_dispose(struct lock *l);
//@ requires lock(l, _, ?guarded);
//@ ensures guarded();
//@ not_atomic;

void lock_acquire(struct lock *l);
/*@ requires [?share]lock(l, ?id, ?guarded) &*&
             lockset(currentThread, ?held) &*& lock_below_top(id, held) == true; @*/
/*@ ensures lockset(currentThread, cons(id, held)) &*&
            locked(l, id, guarded, currentThread, share) &*& guarded(); @*/
//@ not_atomic;

// Locks may be released in any order.
void lock_release(struct lock *l);
/*@ requires locked(l, ?id, ?guarded, currentThread, ?share) &*&
             lockset(currentThread, ?held) &*& guarded(); @*/
//@ ensures lockset(currentThread, remove(id, held)) &*& [share]lock(l, id, guarded);
//@ not_atomic;

#endif
