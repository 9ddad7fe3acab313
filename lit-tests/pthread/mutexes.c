// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct tally {
  int count;
  pthread_mutex_t lock;
};

/*@
predicate_ctor counted(struct tally *t)(;) = t->count |-> ?n &*& 0 <= n;
predicate tally(struct tally *t;) = pthread_mutex(&t->lock, counted(t));
@*/

struct tally *make(void)
//@ requires true;
//@ ensures result == 0 ? emp : tally(result) &*& malloc_block_tally(result);
{
  struct tally *t = malloc(sizeof *t);
  if (!t || pthread_mutex_init(&t->lock, NULL) != 0) {
    free(t);
    return NULL;
  }
  t->count = 0;
  //@ pthread_mutex_guard(&t->lock, counted(t));
  return t;
}

void reset(struct tally *t)
//@ requires [?f]tally(t);
//@ ensures [f]tally(t);
{
  pthread_mutex_lock(&t->lock);
  t->count = 0;
  pthread_mutex_unlock(&t->lock);
}

int peek(struct tally *t)
//@ requires [?f]tally(t);
//@ ensures [f]tally(t) &*& 0 <= result;
{
  if (pthread_mutex_trylock(&t->lock) == EBUSY)
    return 0;
  int seen = t->count;
  pthread_mutex_unlock(&t->lock);
  return seen;
}

void dispose(struct tally *t)
//@ requires tally(t) &*& malloc_block_tally(t);
//@ ensures true;
{
  pthread_mutex_destroy(&t->lock);
  free(t);
}

void assumes_init_succeeds(struct tally *t)
//@ requires t->lock |-> _ &*& t->count |-> 0;
//@ ensures tally(t);
{
  pthread_mutex_init(&t->lock, NULL);
  //@ pthread_mutex_guard(&t->lock, counted(t)); // expected-error {{[geist-precondition]}}
}

void has_attributes(pthread_mutex_t *m, pthread_mutexattr_t *attributes)
//@ requires *m |-> _;
//@ ensures false;
{
  pthread_mutex_init(m, attributes); // expected-error {{[geist-precondition]}}
}

void assumes_try_succeeds(struct tally *t)
//@ requires [_]tally(t);
//@ ensures false;
{
  pthread_mutex_trylock(&t->lock);
  t->count = 0; // expected-error {{[geist-permission]}}
  abort();
}

void breaks_invariant(struct tally *t)
//@ requires [_]tally(t);
//@ ensures true;
{
  pthread_mutex_lock(&t->lock);
  t->count = -1;
  pthread_mutex_unlock(&t->lock); // expected-error {{[geist-precondition]}}
}

void locks_twice(struct tally *t)
//@ requires [_]tally(t);
//@ ensures false;
{
  pthread_mutex_lock(&t->lock);
  pthread_mutex_lock(&t->lock); // expected-error {{[geist-reentry]}}
}

void unlocks_for_another(pthread_mutex_t *m)
//@ requires pthread_mutex_held(m, ?guarded, _, ?f) &*& guarded();
//@ ensures [f]pthread_mutex(m, guarded);
{
  pthread_mutex_unlock(m); // expected-error {{[geist-precondition]}}
}

void misuses(struct tally *t, int how)
//@ requires tally(t) &*& malloc_block_tally(t);
//@ ensures false;
{
  //@ open tally(t);
  switch (how) {
  case 0: free(t); break;                                   // expected-error {{[geist-permission]}}
  case 1: pthread_mutex_init(&t->lock, NULL); break;        // expected-error {{[geist-precondition]}}
  case 2: memset(&t->lock, 0, sizeof t->lock); break;       // expected-error {{[geist-precondition]}}
  case 3: pthread_mutex_unlock(&t->lock); break;            // expected-error {{[geist-precondition]}}
  case 4:
    t->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;   // expected-error {{[geist-permission]}}
    break;
  case 5:
    pthread_mutex_lock(&t->lock);
    pthread_mutex_destroy(&t->lock);                        // expected-error {{[geist-precondition]}}
    break;
  default:
    pthread_mutex_destroy(&t->lock);
    pthread_mutex_lock(&t->lock);                           // expected-error {{[geist-precondition]}}
  }
  abort();
}

void destroys_shared(struct tally *t)
//@ requires [1/2]tally(t);
//@ ensures false;
{
  pthread_mutex_destroy(&t->lock); // expected-error {{[geist-precondition]}}
}

void guards_shared(pthread_mutex_t *m, struct tally *t)
//@ requires [1/2]pthread_mutex(m, pthread_unguarded) &*& t->count |-> 0;
//@ ensures false;
{
  //@ pthread_mutex_guard(m, counted(t)); // expected-error {{[geist-precondition]}}
}

void leaves_scope(void)
//@ requires true;
//@ ensures true;
{
  pthread_mutex_t m;
  if (pthread_mutex_init(&m, NULL) != 0)
    abort();
} // expected-error {{[geist-permission]}}

void stripes(int i)
//@ requires 0 <= i &*& i < 4;
//@ ensures true;
{
  pthread_mutex_t *locks = malloc(4 * sizeof *locks);
  if (locks && pthread_mutex_init(&locks[i], NULL) == 0) {
    pthread_mutex_lock(&locks[i]);
    pthread_mutex_unlock(&locks[i]);
    pthread_mutex_destroy(&locks[i]);
  }
  free(locks);
}

void is_no_atomic_step(pthread_mutex_t *m)
//@ requires [_]pthread_mutex(m, _);
//@ ensures false;
//@ atomic;
{
  pthread_mutex_trylock(m); // expected-error {{[geist-atomicity]}}
}

/*@
predicate lookalike(pthread_mutex_t *m;) = true;
predicate maybe_tally(struct tally *t;) = t == 0 ? emp : tally(t);
@*/

void points_into_nothing(struct tally *t, struct tally *u, int which)
//@ requires lookalike(&t->lock) &*& maybe_tally(u);
//@ ensures false;
{
  pthread_mutex_t *m;
  if (which == 0)
    m = &t->lock; // expected-error {{[geist-pointer]}}
  else if (which == 1)
    m = &u->lock; // expected-error {{[geist-pointer]}}
  else if (u)
    m = &u->lock;
  abort();
}
