// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#define _GNU_SOURCE
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct guarded {
  int value;
  pthread_mutex_t lock;
};

pthread_mutex_t global = PTHREAD_MUTEX_INITIALIZER;
pthread_mutex_t zeroed;
pthread_mutex_t row[2] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER};
pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
pthread_rwlock_t table = PTHREAD_RWLOCK_INITIALIZER;
struct guarded shared = {.lock = PTHREAD_MUTEX_INITIALIZER};

//@ predicate_ctor owns(struct guarded *g)(;) = g->value |-> _;

void globals(void)
//@ requires module(initializers, true);
//@ ensures false;
{
  //@ open_module();
  //@ pthread_mutex_guard_static(&global, pthread_unguarded);
  //@ pthread_mutex_guard_static(&row[1], pthread_unguarded);
  //@ pthread_mutex_guard_static(&shared.lock, owns(&shared));
  //@ pthread_cond_bind_static(&changed, &global);
  //@ pthread_rwlock_guard_static(&table, pthread_unguarded);
  pthread_mutex_lock(&shared.lock);
  shared.value = 1;
  pthread_mutex_unlock(&shared.lock);
  //@ pthread_mutex_guard_static(&zeroed, pthread_unguarded); // expected-error {{[geist-precondition]}}
}

void used_module(void)
//@ requires module(initializers, false);
//@ ensures false;
{
  //@ open_module();
  //@ pthread_mutex_guard_static(&global, pthread_unguarded); // expected-error {{[geist-uninitialized]}}
}

void locals(void)
//@ requires true;
//@ ensures true;
{
  struct guarded g = {1, PTHREAD_MUTEX_INITIALIZER};
  //@ pthread_mutex_guard_static(&g.lock, owns(&g));
  pthread_mutex_destroy(&g.lock);
  g.lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
  //@ pthread_mutex_guard_static(&g.lock, owns(&g));
  pthread_mutex_destroy(&g.lock);
  //@ pthread_mutex_guard_static(&g.lock, owns(&g)); // expected-error {{[geist-uninitialized]}}
}

void twice(void)
//@ requires global |-> pthread_initializer;
//@ ensures false;
{
  //@ pthread_mutex_guard_static(&global, pthread_unguarded);
  //@ pthread_mutex_guard_static(&global, pthread_unguarded); // expected-error {{[geist-precondition]}}
}

void constant(void)
//@ requires true;
//@ ensures false;
{
  const pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
  //@ pthread_mutex_guard_static(&m, pthread_unguarded); // expected-error {{[geist-precondition]}}
}

void of_another_type(void)
//@ requires changed |-> pthread_initializer;
//@ ensures false;
{
  //@ pthread_mutex_guard_static((void *)&changed, pthread_unguarded); // expected-error {{[geist-precondition]}}
}

void zeros(void)
//@ requires true;
//@ ensures false;
{
  struct guarded g = {0, {0}};
  //@ pthread_mutex_guard_static(&g.lock, owns(&g)); // expected-error {{[geist-precondition]}}
}

void recursive(void)
//@ requires true;
//@ ensures true;
{
  pthread_mutex_t m = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP; // expected-error {{[geist-unsupported]}}
}

void overridden(void)
//@ requires true;
//@ ensures true;
{
  struct guarded g = {.lock = PTHREAD_MUTEX_INITIALIZER, .lock.__data.__lock = 1}; // expected-error {{[geist-unsupported]}}
}

void looks_inside(struct guarded *g, pthread_spinlock_t *spin, int how)
//@ requires *g |-> ?value &*& *spin |-> ?state;
//@ ensures false;
{
  pthread_mutex_t m;
  struct guarded copy;
  switch (how) {
  case 0: m = g->lock; break;                // expected-error {{[geist-unsupported]}}
  case 1: copy = *g; break;                  // expected-error {{[geist-unsupported]}}
  case 2: g->lock.__data.__lock = 1; break;  // expected-error {{[geist-unsupported]}}
  case 3: *(int *)&g->lock = 1; break;       // expected-error {{[geist-permission]}}
  case 4: how = *spin; break;                // expected-error {{[geist-unsupported]}}
  case 5: *spin = 1; break;                  // expected-error {{[geist-unsupported]}}
  case 6: ++*spin; break;                    // expected-error {{[geist-unsupported]}}
  default: __atomic_store_n(spin, 1, __ATOMIC_SEQ_CST); // expected-error {{[geist-unsupported]}}
  }
  abort();
}

void overwritten(void)
//@ requires global |-> pthread_initializer;
//@ ensures false;
{
  memset(&global, 1, sizeof global);
  //@ pthread_mutex_guard_static(&global, pthread_unguarded); // expected-error {{[geist-uninitialized]}}
}
