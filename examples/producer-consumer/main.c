// Two producers and two consumers share one buffer.
#include "buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <threading.h>

// The number of messages that each thread sends or receives.
#define ROUNDS 1000

struct consumer {
  struct buffer *buffer;
  int sum;
};

/*@
// Each of the four threads borrows a quarter of the buffer.
predicate_family_instance thread_run_pre(produce)(struct buffer *b, any note) = [1/4]buffer(b);
predicate_family_instance thread_run_post(produce)(struct buffer *b, any note) = [1/4]buffer(b);

// `main` keeps the other half of `c->buffer`, so it knows which buffer comes back.
predicate_family_instance thread_run_pre(consume)(struct consumer *c, any note) =
    [1/2]c->buffer |-> ?b &*& [1/4]buffer(b) &*& c->sum |-> 0;
predicate_family_instance thread_run_post(consume)(struct consumer *c, any note) =
    [1/2]c->buffer |-> ?b &*& [1/4]buffer(b) &*& c->sum |-> ?sum &*&
    0 <= sum &*& sum <= ROUNDS * MAX_VALUE;
@*/

static void produce(void *buffer) //@ : thread_run_joinable
//@ requires thread_run_pre(produce)(buffer, ?note);
//@ ensures thread_run_post(produce)(buffer, note);
{
  for (int value = 1; value <= ROUNDS; value++)
  //@ invariant [1/4]buffer(buffer) &*& 1 <= value;
  {
    struct message *m = malloc(sizeof *m);
    if (!m)
      abort();
    m->value = value;
    buffer_put(buffer, m);
  }
}

static void consume(void *argument) //@ : thread_run_joinable
//@ requires thread_run_pre(consume)(argument, ?note);
//@ ensures thread_run_post(consume)(argument, note);
{
  struct consumer *c = argument;
  for (int taken = 0; taken < ROUNDS; taken++)
  /*@ invariant [1/2]c->buffer |-> ?b &*& [1/4]buffer(b) &*& c->sum |-> ?sum &*&
                0 <= sum &*& sum <= taken * MAX_VALUE &*& taken <= ROUNDS; @*/
  {
    struct message *m = buffer_take(c->buffer);
    c->sum += m->value;
    free(m);
  }
  //@ close thread_run_post(consume)(argument, note);
}

static struct thread *start_producer(struct buffer *b)
//@ requires [1/4]buffer(b);
//@ ensures thread(result, produce, b, unit);
{
  //@ close thread_run_pre(produce)(b, unit);
  return thread_start_joinable(produce, b);
}

static struct thread *start_consumer(struct consumer *c)
//@ requires [1/2]c->buffer |-> ?b &*& [1/4]buffer(b) &*& c->sum |-> 0;
//@ ensures thread(result, consume, c, unit);
{
  //@ close thread_run_pre(consume)(c, unit);
  return thread_start_joinable(consume, c);
}

int main(void)
//@ requires true;
//@ ensures true;
{
  struct buffer *b = buffer_create();
  struct consumer first = {b, 0};
  struct consumer second = {b, 0};
  struct thread *producer1 = start_producer(b);
  struct thread *consumer1 = start_consumer(&first);
  struct thread *producer2 = start_producer(b);
  struct thread *consumer2 = start_consumer(&second);

  thread_join(producer1);
  thread_join(producer2);
  thread_join(consumer1);
  thread_join(consumer2);
  buffer_dispose(b);

  int sum = first.sum + second.sum;
  printf("received %d messages with sum %d\n", 2 * ROUNDS, sum);
  return sum == ROUNDS * (ROUNDS + 1) ? EXIT_SUCCESS : EXIT_FAILURE;
}
