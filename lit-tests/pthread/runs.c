// RUN: %geist-cc -Werror -O2 -fplugin-arg-geist-require-contracts %s -o %t
// RUN: %t | FileCheck %s
// CHECK: 2000

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int total;

//@ predicate total_owned(;) = total |-> ?n;

static void *count(void *unused)
//@ requires [1/2]pthread_mutex(&lock, total_owned);
//@ ensures [1/2]pthread_mutex(&lock, total_owned);
{
  for (int i = 0; i < 1000; i++)
  //@ invariant [1/2]pthread_mutex(&lock, total_owned);
  {
    pthread_mutex_lock(&lock);
    if (total < 1000000)
      total++;
    pthread_mutex_unlock(&lock);
  }
  return NULL;
}

int main(void)
//@ requires module(runs, true);
//@ ensures module(runs, false);
{
  //@ open_module();
  //@ pthread_mutex_guard_static(&lock, total_owned);
  pthread_t first, second;
  if (pthread_create(&first, NULL, count, NULL) != 0 ||
      pthread_create(&second, NULL, count, NULL) != 0)
    abort();
  pthread_join(first, NULL);
  pthread_join(second, NULL);
  pthread_mutex_destroy(&lock);
  printf("%d\n", total);
  //@ close_module();
  return 0;
}
