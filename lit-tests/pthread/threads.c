// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#include <pthread.h>
#include <stdlib.h>

void *bump(void *cell)
//@ requires *(int *)cell |-> ?n &*& n < 100;
//@ ensures *(int *)cell |-> n + 1 &*& result == cell;
{
  ++*(int *)cell;
  return cell;
}

void *idle(void *unused)
//@ requires true;
//@ ensures true;
{
  sched_yield();
  return NULL;
}

int returns_its_result(void)
//@ requires true;
//@ ensures result == 1 || result == 2;
{
  int n = 1;
  pthread_t t;
  void *returned;
  if (pthread_create(&t, NULL, bump, &n) != 0)
    return n;
  pthread_join(t, &returned);
  //@ assert returned == &n &*& n |-> 2;
  return *(int *)returned;
}

void races(int *cell)
//@ requires *cell |-> 1;
//@ ensures *cell |-> 2;
{
  pthread_t t;
  if (pthread_create(&t, NULL, bump, cell) != 0)
    abort();
  *cell = 1; // expected-error {{[geist-permission]}}
  pthread_join(t, NULL);
}

void breaks_precondition(int *cell)
//@ requires *cell |-> 100;
//@ ensures false;
{
  pthread_t t;
  pthread_create(&t, NULL, bump, cell); // expected-error {{[geist-precondition]}}
  abort();
}

void ignores_failure(void)
//@ requires true;
//@ ensures true;
{
  pthread_t t;
  pthread_create(&t, NULL, idle, NULL);
  pthread_join(t, NULL); // expected-error {{[geist-uninitialized]}}
}

void joins_twice(pthread_t t)
//@ requires pthread_joinable(t, currentThread, idle, _, _);
//@ ensures true;
{
  pthread_join(t, NULL);
  pthread_join(t, NULL); // expected-error {{[geist-precondition]}}
}

void joins_detached(pthread_t t)
//@ requires pthread_joinable(t, currentThread, idle, _, _);
//@ ensures true;
{
  pthread_detach(t);
  pthread_join(t, NULL); // expected-error {{[geist-precondition]}}
}

void joins_with_a_half(pthread_t t)
//@ requires [1/2]pthread_joinable(t, currentThread, idle, _, _);
//@ ensures true;
{
  pthread_join(t, NULL); // expected-error {{[geist-precondition]}}
}

// It might be this very thread.
void joins_a_stranger(pthread_t t)
//@ requires pthread_joinable(t, _, idle, _, _);
//@ ensures true;
{
  pthread_join(t, NULL); // expected-error {{created the one that it joins [geist-precondition]}}
}

void joins_unknown_routine(pthread_t t)
//@ requires pthread_joinable(t, currentThread, _, _, _);
//@ ensures true;
{
  pthread_join(t, NULL); // expected-error {{which function the thread runs}}
}

void joins_into_foreign_memory(pthread_t t, void **out)
//@ requires pthread_joinable(t, currentThread, idle, _, _) &*& out != 0;
//@ ensures true;
{
  pthread_join(t, out); // expected-error {{[geist-precondition]}}
}

void forgets(void)
//@ requires true;
//@ ensures true;
{
  pthread_t t;
  pthread_create(&t, NULL, idle, NULL);
} // expected-error {{[geist-leak]}}

void outlives_local(pthread_t *t)
//@ requires *t |-> _;
//@ ensures *t |-> ?id &*& pthread_joinable(id, currentThread, bump, _, _);
{
  int n = 0;
  if (pthread_create(t, NULL, bump, &n) != 0)
    abort();
} // expected-error {{[geist-permission]}}

void *releases(void *block)
//@ requires malloc_block(block, 4) &*& chars_(block, 4, _);
//@ ensures true;
{
  free(block);
  return NULL;
}

void detaches(void)
//@ requires true;
//@ ensures true;
{
  pthread_t t;
  void *block = malloc(4);
  if (block && pthread_create(&t, NULL, releases, block) == 0)
    pthread_detach(t);
  else
    free(block);
}

void detaches_an_owner(pthread_t t)
//@ requires pthread_joinable(t, _, bump, _, _);
//@ ensures true;
{
  pthread_detach(t); // expected-error {{when the detached thread ends [geist-leak]}}
}

void remembers(pthread_t t, int *cell)
//@ requires pthread_joinable(t, currentThread, bump, cell, given(7));
//@ ensures *cell |-> 8;
{
  pthread_join(t, NULL);
}

void does_not_remember(pthread_t t, int *cell)
//@ requires pthread_joinable(t, currentThread, bump, cell, _);
//@ ensures *cell |-> 8; // expected-error {{[geist-postcondition]}}
{
  pthread_join(t, NULL);
}

void *reads(void *cell)
//@ requires [?share]*(int *)cell |-> ?n;
//@ ensures [share]*(int *)cell |-> n;
{
  return NULL;
}

void lends(int *cell, pthread_t *t)
//@ requires *cell |-> 3 &*& *t |-> _;
//@ ensures *t |-> ?id &*& pthread_joinable(id, currentThread, reads, cell, given_and(1r, given(3)));
{
  if (pthread_create(t, NULL, &reads, cell) != 0)
    abort();
}

//@ predicate token(int owner);

void *needs_token(void *unused)
//@ requires token(currentThread);
//@ ensures token(currentThread);
{
  return NULL;
}

void passes_own_token(void)
//@ requires token(currentThread);
//@ ensures false;
{
  pthread_t t;
  pthread_create(&t, NULL, needs_token, NULL); // expected-error {{[geist-precondition]}}
  abort();
}

void inherits_token(pthread_t t)
//@ requires pthread_joinable(t, currentThread, needs_token, _, _);
//@ ensures token(currentThread); // expected-error {{[geist-postcondition]}}
{
  pthread_join(t, NULL);
}

void *unverified(void *unused) { return NULL; }

int counts(int n)
//@ requires true;
//@ ensures true;
{
  return n;
}

void refuses(int which, pthread_t *t, pthread_attr_t *attributes, void *(*unknown)(void *))
//@ requires *t |-> _;
//@ ensures false;
{
  if (which == 0)
    pthread_create(t, attributes, idle, NULL); // expected-error {{null attributes}}
  else if (which == 1)
    pthread_create(t, NULL, unverified, NULL); // expected-error {{[geist-no-contract]}}
  else if (which == 2)
    pthread_create(t, NULL, (void *(*)(void *))counts, 0); // expected-error {{[geist-function-type]}}
  else if (which == 3)
    pthread_create(t, NULL, unknown, NULL); // expected-error {{[geist-precondition]}}
  else
    pthread_create(t + 1, NULL, idle, NULL); // expected-error {{[geist-precondition]}}
  abort();
}

void waits_for_ever(pthread_t t)
//@ requires pthread_joinable(t, currentThread, idle, _, _);
//@ ensures true;
//@ terminates;
{
  pthread_join(t, NULL); // expected-error {{[geist-termination]}}
}

// Other files see only the prototype, so that is what a thread goes by.
void *modest(void *cell);
//@ requires *(int *)cell |-> 1;
//@ ensures *(int *)cell |-> 2;

void *modest(void *cell)
//@ requires *(int *)cell |-> ?n &*& n < 100;
//@ ensures *(int *)cell |-> n + 1;
{
  return bump(cell);
}

void goes_by_prototype(int *cell, pthread_t *t)
//@ requires *cell |-> 5 &*& *t |-> _;
//@ ensures false;
{
  pthread_create(t, NULL, modest, cell); // expected-error {{[geist-precondition]}}
  abort();
}

void knows_itself(pthread_t other)
//@ requires true;
//@ ensures true;
{
  pthread_t me = pthread_self();
  int same = pthread_equal(me, pthread_self());
  //@ assert same != 0;
  same = pthread_equal(me, other);
  //@ assert same != 0; // expected-error {{[geist-assert]}}
}

void *reads_handle(void *handle)
//@ requires [1/2]*(pthread_t *)handle |-> ?t;
//@ ensures false;
{
  abort();
}

// The handle may be written after the thread has started.
void lends_the_handle(pthread_t *t)
//@ requires *t |-> 0;
//@ ensures false;
{
  pthread_create(t, NULL, reads_handle, t); // expected-error {{[geist-precondition]}}
  abort();
}

// A C typedef does not get the contract of the library's type of that name.
typedef int pthread_run_joinable(int, int);

int calls_namesake(pthread_run_joinable *f)
//@ requires is_pthread_run_joinable(f) == true;
//@ ensures true;
{
  return f(1, 2); // expected-error {{[geist-no-contract]}}
}
