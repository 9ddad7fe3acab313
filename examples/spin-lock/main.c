// Two threads move money between two accounts, and the sum never changes.
#include "spin_lock.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define TOTAL 1000
#define ROUNDS 20000

struct bank {
  struct spin_lock lock;
  int checking;
  int savings;
};

/*@
predicate_ctor balanced(struct bank *b)() =
    b->checking |-> ?c &*& b->savings |-> TOTAL - c &*& 0 <= c &*& c <= TOTAL;
@*/

static void *shuffle(void *argument)
//@ requires [1/2]spin_lock(&((struct bank *)argument)->lock, balanced(argument));
//@ ensures [1/2]spin_lock(&((struct bank *)argument)->lock, balanced(argument));
{
  struct bank *b = argument;
  for (int i = 0; i < ROUNDS; i++)
  //@ invariant [1/2]spin_lock(&b->lock, balanced(b));
  {
    spin_lock_acquire(&b->lock);
    int amount = b->checking > 0 ? 1 : -TOTAL;
    b->checking -= amount;
    b->savings += amount;
    spin_lock_release(&b->lock);
  }
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct bank b;
  b.checking = TOTAL;
  b.savings = 0;
  //@ close exists(balanced(&b));
  spin_lock_init(&b.lock);
  pthread_t other;
  if (pthread_create(&other, NULL, shuffle, &b) != 0)
    abort();
  shuffle(&b);
  pthread_join(other, NULL);
  spin_lock_destroy(&b.lock);
  assert(b.checking + b.savings == TOTAL);
  printf("the sum is %d\n", b.checking + b.savings);
  return 0;
}
