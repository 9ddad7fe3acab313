// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#include <pthread.h>
#include <stdlib.h>

struct gate {
  pthread_mutex_t lock;
  pthread_cond_t opened;
  int is_open;
};

/*@
predicate_ctor state(struct gate *g)(;) = g->is_open |-> ?is_open;
predicate gate(struct gate *g;) = pthread_mutex(&g->lock, state(g)) &*& pthread_cond(&g->opened, &g->lock);
@*/

int set_up(struct gate *g)
//@ requires g->lock |-> _ &*& g->opened |-> _ &*& g->is_open |-> 0;
//@ ensures result == 0 ? gate(g) : g->lock |-> _ &*& g->opened |-> _ &*& g->is_open |-> 0;
{
  if (pthread_mutex_init(&g->lock, NULL) != 0)
    return -1;
  if (pthread_cond_init(&g->opened, NULL) != 0) {
    pthread_mutex_destroy(&g->lock);
    return -1;
  }
  //@ pthread_mutex_guard(&g->lock, state(g));
  //@ pthread_cond_bind(&g->opened, &g->lock);
  return 0;
}

void pass(struct gate *g)
//@ requires [?f]gate(g);
//@ ensures [f]gate(g);
{
  pthread_mutex_lock(&g->lock);
  while (!g->is_open)
  /*@ invariant state(g)() &*& pthread_mutex_held(&g->lock, state(g), currentThread, f) &*&
        [f]pthread_cond(&g->opened, &g->lock); @*/
  {
    pthread_cond_wait(&g->opened, &g->lock);
  }
  pthread_mutex_unlock(&g->lock);
}

void lift(struct gate *g)
//@ requires [?f]gate(g);
//@ ensures [f]gate(g);
{
  pthread_mutex_lock(&g->lock);
  g->is_open = 1;
  pthread_cond_signal(&g->opened);
  pthread_mutex_unlock(&g->lock);
  pthread_cond_broadcast(&g->opened);
}

int pass_by(struct gate *g, long second)
//@ requires [?f]gate(g);
//@ ensures [f]gate(g);
{
  const struct timespec deadline = {second, 0};
  pthread_mutex_lock(&g->lock);
  pthread_cond_timedwait(&g->opened, &g->lock, &deadline);
  int is_open = g->is_open;
  pthread_mutex_unlock(&g->lock);
  return is_open;
}

void remembers_across_wait(struct gate *g)
//@ requires [_]gate(g);
//@ ensures false;
{
  pthread_mutex_lock(&g->lock);
  g->is_open = 1;
  pthread_cond_wait(&g->opened, &g->lock);
  //@ assert g->is_open == 1; // expected-error {{[geist-assert]}}
  abort();
}

void waits_unlocked(struct gate *g)
//@ requires [_]gate(g);
//@ ensures false;
{
  pthread_cond_wait(&g->opened, &g->lock); // expected-error {{[geist-precondition]}}
}

void waits_with_another(struct gate *g, pthread_mutex_t *m)
//@ requires [_]gate(g) &*& [_]pthread_mutex(m, pthread_unguarded);
//@ ensures false;
{
  pthread_mutex_lock(m);
  pthread_cond_wait(&g->opened, m); // expected-error {{[geist-precondition]}}
}

void rebinds_shared(pthread_cond_t *c, pthread_mutex_t *m)
//@ requires [1/2]pthread_cond(c, _);
//@ ensures false;
{
  //@ pthread_cond_bind(c, m); // expected-error {{[geist-precondition]}}
}

void destroys_shared(struct gate *g)
//@ requires [1/2]gate(g);
//@ ensures false;
{
  pthread_cond_destroy(&g->opened); // expected-error {{[geist-precondition]}}
}
