// Three threads take turns to advance a pair of numbers, which stays a pair.
#include "ticket_lock.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define ROUNDS 2000

struct shared {
  struct ticket_lock *lock;
  int number;
  int twice;
};

/*@
predicate_ctor paired(struct shared *s)() =
    s->number |-> ?n &*& s->twice |-> 2 * n &*& 0 <= n &*& n < 1000000;

predicate user(struct shared *s;) =
    [1/4]s->lock |-> ?lock &*& [1r / TICKET_LOCK_USERS]ticket_lock(lock, paired(s));
@*/

static void *advance(void *argument)
//@ requires user(argument);
//@ ensures user(argument);
{
  struct shared *s = argument;
  for (int i = 0; i < ROUNDS; i++)
  //@ invariant user(s);
  {
    ticket_lock_acquire(s->lock);
    assert(s->twice == 2 * s->number);
    s->number = (s->number + 1) % 1000000;
    s->twice = 2 * s->number;
    ticket_lock_release(s->lock);
  }
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct shared s = {NULL, 0, 0};
  //@ close exists(paired(&s));
  s.lock = ticket_lock_create();
  pthread_t first;
  pthread_t second;
  if (pthread_create(&first, NULL, advance, &s) != 0 ||
      pthread_create(&second, NULL, advance, &s) != 0)
    abort();
  advance(&s);
  pthread_join(first, NULL);
  pthread_join(second, NULL);
  ticket_lock_destroy(s.lock);
  printf("%d turns\n", s.number);
  return 0;
}
