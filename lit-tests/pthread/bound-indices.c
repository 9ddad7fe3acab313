// RUN: %verify %s

// What a routine's precondition binds in the first list of a constructor reaches the join.

#include <pthread.h>
#include <stdlib.h>

//@ predicate_ctor above(int low)(int n) = low < n;

void *run(void *unused);
//@ requires above(?low)(?n);
//@ ensures above(low)(n + 1);

void start_and_join(void)
//@ requires above(1)(2);
//@ ensures above(1)(3);
{
  pthread_t thread;
  if (pthread_create(&thread, NULL, run, NULL) != 0)
    abort();
  pthread_join(thread, NULL);
}

void other_index(void)
//@ requires above(1)(2);
//@ ensures above(3)(3); // expected-error {{[geist-postcondition]}}
{
  pthread_t thread;
  if (pthread_create(&thread, NULL, run, NULL) != 0)
    abort();
  pthread_join(thread, NULL);
}
