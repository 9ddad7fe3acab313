// RUN: %verify %s

// The last user of an object destroys its mutex, perhaps before another has returned from its unlock.

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
//@ #include <counting_permissions.gh>

struct object {
  pthread_mutex_t lock;
  int users;
};

/*@
// Each user has a fraction of the mutex. Those of former users are left here, and the last takes all.
predicate_ctor counted(struct object *o, int id)() =
    [1/2]ghost_bag<real>(id, ?shares) &*& shares == nil ? emp :
        [1/2]ghost_bag<real>(id, shares) &*& malloc_block_object(o) &*&
        o->users |-> length(shares) &*& 0 <= left_after(shares) &*&
        left_after(shares) == 0 ? emp : [left_after(shares)]pthread_mutex_left(&o->lock);

predicate user(struct object *o, int id, real share) =
    ghost_bag_handle<real>(id, share) &*& [share]pthread_mutex(&o->lock, counted(o, id)) &*&
    0 < share;
@*/

struct object *create(void)
//@ requires true;
//@ ensures user(result, _, _);
{
  struct object *o = malloc(sizeof *o);
  if (o == NULL || pthread_mutex_init(&o->lock, NULL) != 0)
    abort();
  o->users = 1;
  //@ int id = create_ghost_bag<real>();
  //@ ghost_bag_add(id, 1r);
  //@ pthread_mutex_guard(&o->lock, counted(o, id));
  //@ close user(o, id, 1);
  return o;
}

void retain(struct object *o)
//@ requires user(o, ?id, ?share);
//@ ensures user(o, id, share / 2) &*& user(o, id, share / 2);
{
  //@ open user(o, id, share);
  pthread_mutex_lock(&o->lock);
  //@ open counted(o, id)();
  //@ ghost_bag_match(id, share);
  if (o->users == INT_MAX)
    abort();
  o->users++;
  //@ assert ghost_bag<real>(id, ?shares);
  //@ ghost_bag_remove(id, share);
  //@ left_after_remove(shares, share);
  //@ ghost_bag_add(id, share / 2);
  //@ ghost_bag_add(id, share / 2);
  pthread_mutex_unlock(&o->lock);
}

void release(struct object *o)
//@ requires user(o, ?id, ?share);
//@ ensures true;
{
  //@ open user(o, id, share);
  pthread_mutex_lock(&o->lock);
  //@ open counted(o, id)();
  //@ ghost_bag_match(id, share);
  //@ assert ghost_bag<real>(id, ?shares);
  //@ ghost_bag_remove(id, share);
  //@ left_after_remove(shares, share);
  int others = --o->users;
  //@ assert others == length(remove(share, shares));
  /*@
  switch (remove(share, shares)) {
  case nil: if (share != 1) pthread_mutex_collect(&o->lock);
  case cons(first, rest): pthread_mutex_leave(&o->lock);
  }
  @*/
  pthread_mutex_unlock(&o->lock);
  if (others == 0) {
    pthread_mutex_destroy(&o->lock);
    //@ open counted(o, id)();
    //@ leak ghost_bag<real>(id, _);
    free(o);
  }
}

//@ predicate_ctor owns(int *cell)() = *cell |-> _;

void locks_after_leaving(pthread_mutex_t *m, int *cell)
//@ requires pthread_mutex_held(m, owns(cell), currentThread, 1) &*& *cell |-> _;
//@ ensures true;
{
  //@ pthread_mutex_leave(m);
  pthread_mutex_unlock(m);
  pthread_mutex_lock(m); // expected-error {{[geist-precondition]}}
}

void collects_without_holding(pthread_mutex_t *m, int *cell)
//@ requires [1/2]pthread_mutex(m, owns(cell)) &*& [1/2]pthread_mutex_left(m);
//@ ensures pthread_mutex(m, owns(cell));
{
  //@ pthread_mutex_collect(m); // expected-error {{[geist-precondition]}}
}

void keeps_the_invariant(pthread_mutex_t *m, int *cell)
//@ requires pthread_mutex_leaving(m, owns(cell), currentThread) &*& *cell |-> _;
//@ ensures true;
{
  pthread_mutex_unlock(m);
  *cell = 1; // expected-error {{[geist-permission]}}
}

void lacks_the_invariant(pthread_mutex_t *m, int *cell)
//@ requires pthread_mutex_leaving(m, owns(cell), currentThread);
//@ ensures true;
{
  pthread_mutex_unlock(m); // expected-error {{[geist-precondition]}}
}

void unlocks_for_another(pthread_mutex_t *m, int *cell)
//@ requires pthread_mutex_leaving(m, owns(cell), _) &*& *cell |-> _;
//@ ensures true;
{
  pthread_mutex_unlock(m); // expected-error {{[geist-precondition]}}
}

// Another thread could destroy the mutex meanwhile.
void waits_after_leaving(pthread_cond_t *c, pthread_mutex_t *m, int *cell)
/*@ requires pthread_mutex_leaving(m, owns(cell), currentThread) &*& *cell |-> _ &*&
        pthread_cond(c, m); @*/
//@ ensures true;
{
  pthread_cond_wait(c, m); // expected-error {{[geist-precondition]}}
}
