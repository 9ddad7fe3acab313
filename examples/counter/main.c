// One thread counts upwards, and the others check that they never see the counter fall.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#define ROUNDS 100000

/*@
// The other half of the counter stays with the one thread that writes it.
box_class rising(atomic_int *counter) framed {
  invariant [1/2]*counter |-> ?value;
  action increase(); ensures old_value < value;
  handle_predicate observed(int seen) { invariant seen <= value; }
}
@*/

static void *count(void *argument)
//@ requires [1/4]rising(?id, argument) &*& [1/2]*(atomic_int *)argument |-> 0;
//@ ensures [1/4]rising(id, argument) &*& [1/2]*(atomic_int *)argument |-> ROUNDS;
{
  atomic_int *counter = argument;
  for (int i = 0; i < ROUNDS; i++)
  //@ invariant [1/4]rising(id, counter) &*& [1/2]*counter |-> i &*& i <= ROUNDS;
  {
    //@ consuming_box_predicate rising(id, counter) perform_action increase() { step(); }
    atomic_fetch_add(counter, 1);
  }
  return NULL;
}

static void *inspect(void *argument)
//@ requires [1/4]rising(?id, argument);
//@ ensures [1/4]rising(id, argument);
{
  atomic_int *counter = argument;
  for (int i = 0; i < ROUNDS; i++)
  //@ invariant [1/4]rising(id, counter);
  {
    //@ consuming_box_predicate rising(id, counter) { step(); }
    //@ producing_fresh_handle_predicate observed(result);
    int first = atomic_load(counter);
    //@ consuming_box_predicate rising(id, counter)
    //@ consuming_handle_predicate observed(_, first) { step(); }
    int second = atomic_load(counter);
    assert(first <= second);
  }
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  atomic_int counter = 0;
  //@ create_box id = rising(&counter);
  pthread_t writer;
  pthread_t reader;
  if (pthread_create(&writer, NULL, count, &counter) != 0 ||
      pthread_create(&reader, NULL, inspect, &counter) != 0)
    abort();
  inspect(&counter);
  pthread_join(writer, NULL);
  pthread_join(reader, NULL);
  //@ dispose_box rising(id, &counter);
  int total = counter;
  assert(total == ROUNDS);
  printf("counted to %d\n", total);
  return 0;
}
