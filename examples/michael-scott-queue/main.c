// Three threads put values into one queue, and take out as many. None finds the queue empty, and
// each gets those of its own values that come back to it in the order in which it sent them.
#include "queue.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORKERS = 3, ROUNDS = 10000, BACKLOG = 8 };

// Worker `id` sends the values id, id + WORKERS, id + 2 * WORKERS and so on.
struct worker {
  struct queue *queue;
  int id;
  //@ int sent, taken, newest;
};

/*@
// The values of worker `id` rise, and lie strictly between `low` and `high`.
fixpoint bool rising(list<int> values, int id, int low, int high) {
  switch (values) {
    case nil: return low < high;
    case cons(v, rest): return rising(rest, id, low, high) &&
        (v % WORKERS != id || low < v && rising(rest, id, v, high));
  }
}

lemma_auto(rising(append(values, {v}), id, low, high))
void rising_append(list<int> values, int id, int low, int high, int v)
  requires rising(values, id, low, v % WORKERS == id ? v : high) && (v % WORKERS != id || v < high);
  ensures rising(append(values, {v}), id, low, high) == true;
{
  switch (values) {
    case nil:
    case cons(first, rest):
      rising_append(rest, id, low, high, v);
      if (first % WORKERS == id) rising_append(rest, id, first, high, v);
  }
}

// A worker has one half of its progress, and the queue's invariant has the other.
predicate progress(struct worker *w; int sent, int taken, int newest) =
    w->sent |-> sent &*& w->taken |-> taken &*& w->newest |-> newest;

predicate account(struct worker *w, int id, list<int> values; int surplus) =
    [1/2]progress(w, ?sent, ?taken, ?newest) &*& surplus == sent - taken &*& 0 <= surplus &*&
    rising(values, id, newest, sent * WORKERS + id) == true;

predicate_ctor in_order(struct worker *a, struct worker *b, struct worker *c)(list<int> values) =
    account(a, 0, values, ?x) &*& account(b, 1, values, ?y) &*& account(c, 2, values, ?z) &*&
    length(values) == x + y + z;

predicate crew(struct worker *a, struct worker *b, struct worker *c) = true;
@*/

static void *work(void *arg)
/*@ requires [_]crew(?a, ?b, ?c) &*& worker_id(arg, ?id) &*& worker_queue(arg, ?q) &*&
        (id == 0 ? arg == a : id == 1 ? arg == b : id == 2 && arg == c) &*&
        [1/3]queue(q, in_order(a, b, c)) &*& [1/2]progress(arg, 0, 0, -1); @*/
/*@ ensures worker_id(arg, id) &*& worker_queue(arg, q) &*&
        [1/3]queue(q, in_order(a, b, c)) &*& [1/2]progress(arg, ROUNDS, ROUNDS, _); @*/
{
  struct worker *w = arg;
  int sent = 0;
  int newest = -1;
  for (int taken = 0; taken < ROUNDS;)
  /*@ invariant [1/2]progress(w, sent, taken, newest) &*&
          0 <= taken && taken <= sent && sent <= ROUNDS; @*/
  {
    if (sent < ROUNDS && sent < taken + BACKLOG) {
      //@ with_update (values) { w->sent++; }
      queue_enqueue(w->queue, (sent * WORKERS) + w->id);
      sent++;
      continue;
    }
    int value;
    /*@
    with_update (values) {
      w->taken++;
      switch (values) { case nil: case cons(v, rest): if (v % WORKERS == id) w->newest = v; }
    }
    @*/
    bool found = queue_dequeue(w->queue, &value);
    assert(found);
    taken++;
    if (value % WORKERS == w->id) {
      assert(newest < value);
      newest = value;
    }
  }
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct worker a = {.id = 0};
  struct worker b = {.id = 1};
  struct worker c = {.id = 2};
  //@ a.sent = b.sent = c.sent = a.taken = b.taken = c.taken = 0;
  //@ a.newest = b.newest = c.newest = -1;
  //@ close [_]crew(&a, &b, &c);
  //@ close exists(in_order(&a, &b, &c));
  struct queue *q = queue_create();
  a.queue = b.queue = c.queue = q;
  pthread_t first;
  pthread_t second;
  if (pthread_create(&first, NULL, work, &a) != 0 || pthread_create(&second, NULL, work, &b) != 0)
    abort();
  work(&c);
  pthread_join(first, NULL);
  pthread_join(second, NULL);

  int value;
  //@ with_update (values) { open in_order(&a, &b, &c)(values); assert values == nil; }
  bool found = queue_dequeue(q, &value);
  assert(!found);
  queue_destroy(q);
  printf("%d values, in order\n", WORKERS * ROUNDS);
  return 0;
}
