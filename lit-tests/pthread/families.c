// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#include <pthread.h>
#include <stdlib.h>
#include <threading.h>

/*@
predicate_family_instance pthread_run_pre(set)(void *cell, any note) = *(int *)cell |-> _;
predicate_family_instance pthread_run_post(set)(void *cell, any note) = *(int *)cell |-> 1;
@*/

void *set(void *cell) //@ : pthread_run_joinable
//@ requires pthread_run_pre(set)(cell, ?note) &*& lockset(currentThread, nil);
//@ ensures pthread_run_post(set)(cell, note) &*& lockset(currentThread, nil) &*& result == 0;
{
  //@ open pthread_run_pre(set)(cell, note);
  *(int *)cell = 1;
  //@ close pthread_run_post(set)(cell, note);
  return NULL;
}

void *no_routine(void *cell) //@ : pthread_run_joinable // expected-error {{[geist-function-type]}}
//@ requires *(int *)cell |-> _;
//@ ensures *(int *)cell |-> _;
{
  return NULL;
}

void run(void *(*routine)(void *), void *argument)
//@ requires is_pthread_run_joinable(routine) == true &*& pthread_run_pre(routine)(argument, ?note);
//@ ensures pthread_run_post(routine)(argument, note);
{
  pthread_t t;
  if (pthread_create(&t, NULL, routine, argument) != 0)
    abort();
  pthread_join(t, NULL);
}

void by_name(int *cell)
//@ requires *cell |-> _;
//@ ensures *cell |-> 1;
{
  pthread_t t;
  void *returned;
  //@ close pthread_run_pre(set)(cell, unit);
  if (pthread_create(&t, NULL, set, cell) != 0) {
    //@ open pthread_run_pre(set)(cell, _);
    *cell = 1;
    return;
  }
  //@ assert pthread_thread(t, set, cell, unit);
  pthread_join(t, &returned);
  //@ assert returned == 0;
  //@ open pthread_run_post(set)(cell, _);
}

void joins_a_stranger(pthread_t t)
//@ requires pthread_thread(t, set, ?cell, ?note) &*& pthread_creator(t, _);
//@ ensures pthread_run_post(set)(cell, note);
{
  pthread_join(t, NULL); // expected-error {{[geist-precondition]}}
}

//@ predicate nothing() = true;

void *takes_ordered_lock(void *l)
//@ requires [1/2]lock(l, ?id, nothing) &*& lockset(currentThread, nil);
//@ ensures [1/2]lock(l, id, nothing) &*& lockset(currentThread, nil);
{
  lock_acquire(l);
  lock_release(l);
  return NULL;
}

void has_a_lockset_for_each_thread(struct lock *l)
//@ requires lock(l, ?id, nothing) &*& lockset(currentThread, ?held);
//@ ensures lock(l, id, nothing) &*& lockset(currentThread, held);
{
  pthread_t t;
  if (pthread_create(&t, NULL, takes_ordered_lock, l) == 0)
    pthread_join(t, NULL);
}

int hits;
pthread_spinlock_t spin;
//@ predicate hits_owned(;) = hits |-> _;

void spins(void)
//@ requires spin |-> _ &*& hits |-> _ &*& lockset(currentThread, nil);
//@ ensures spin |-> _ &*& hits |-> _ &*& lockset(currentThread, nil);
{
  //@ close create_lock_ghost_args(hits_owned, nil, nil);
  if (pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE) != 0)
    abort();
  pthread_spin_lock(&spin);
  hits = 1;
  pthread_spin_unlock(&spin);
  pthread_spin_destroy(&spin);
}

void spins_too_late(void)
//@ requires [_]pthread_spinlock(&spin, _, hits_owned) &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  pthread_spin_lock(&spin);
  pthread_spin_unlock(&spin);
  hits = 1; // expected-error {{[geist-permission]}}
}

void spins_twice(void)
//@ requires [_]pthread_spinlock(&spin, _, hits_owned) &*& lockset(currentThread, nil);
//@ ensures false;
{
  pthread_spin_lock(&spin);
  pthread_spin_lock(&spin); // expected-error {{[geist-reentry]}}
}
