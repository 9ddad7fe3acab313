// A producer adds each number once, so a consumer that has removed one cannot remove it again.
// Meanwhile the main thread adds other keys, which both must pass.
#include "set.h"

#include <assert.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

#define NUMBERS 300

struct shared {
  struct set *set;
  //@ int produced;
  //@ int consumed;
};

/*@
// No key is above the last one produced. The last one consumed is gone, and will not come again.
predicate_ctor history(struct shared *s)(list<int> keys) =
    [1/2]s->produced |-> ?produced &*& forall_(int key; !mem(key, keys) || key <= produced) &*&
    [1/2]s->consumed |-> ?consumed &*& 0 <= consumed &*& consumed <= produced &*&
    !mem(consumed, keys);

predicate user(struct shared *s;) = [1/4]s->set |-> ?set &*& [1/4]set(set, history(s));
@*/

static void *produce(void *argument)
//@ requires user(argument) &*& [1/2]shared_produced(argument, 0);
//@ ensures user(argument) &*& [1/2]shared_produced(argument, NUMBERS);
{
  struct shared *s = argument;
  for (int key = 1; key <= NUMBERS; key++)
  //@ invariant user(s) &*& [1/2]s->produced |-> key - 1 &*& key <= NUMBERS + 1;
  {
    //@ with_update (keys) { s->produced = key; }
    bool added = set_add(s->set, key);
    assert(added);
  }
  return NULL;
}

static void *consume(void *argument)
//@ requires user(argument) &*& [1/2]shared_consumed(argument, ?first);
//@ ensures user(argument) &*& [1/2]shared_consumed(argument, ?last);
{
  struct shared *s = argument;
  for (int i = 0; i < NUMBERS; i++)
  //@ invariant user(s) &*& [1/2]s->consumed |-> ?any &*& 0 <= i;
  {
    int key = 1 + i * 7 % NUMBERS;
    //@ with_update (keys) { if (mem(key, keys)) s->consumed = key; }
    while (!set_remove(s->set, key))
    //@ invariant user(s) &*& [1/2]s->consumed |-> ?earlier;
    {
      sched_yield();
    }
    bool again = set_remove(s->set, key);
    assert(!again);
  }
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct shared s;
  //@ s.produced = s.consumed = 0;
  //@ close exists(history(&s));
  s.set = set_create();
  pthread_t producer;
  pthread_t consumer;
  if (pthread_create(&producer, NULL, produce, &s) != 0 ||
      pthread_create(&consumer, NULL, consume, &s) != 0)
    abort();
  for (int key = -1; key >= -NUMBERS; key--)
  //@ invariant user(&s) &*& key < 0;
  {
    set_add(s.set, key);
  }
  pthread_join(producer, NULL);
  pthread_join(consumer, NULL);
  set_destroy(s.set);
  printf("%d numbers, none removed twice\n", NUMBERS);
  return 0;
}
