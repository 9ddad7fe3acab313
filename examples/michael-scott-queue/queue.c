#include "queue.h"

#include <stdatomic.h>
#include <stdlib.h>

struct node {
  struct node *_Atomic next;
  atomic_int value;
};

// The values in the queue are those of the nodes after `head`. A slow thread may still look at
// the nodes before it, so they stay, from `first` on.
struct queue {
  struct node *first;
  struct node *_Atomic head;
  struct node *_Atomic tail;
  //@ int head_at, tail_at;
  //@ box id;
};

/*@
predicate node(struct node *n; struct node *next, int value) =
    n != 0 &*& malloc_block_node(n) &*& n->next |-> next &*& n->value |-> value;

predicate chain(struct node *n, struct node *end, list<struct node *> nodes, list<int> values) =
    nodes == nil ? n == end && values == nil :
    node(n, ?next, ?v) &*& chain(next, end, ?ns, ?vs) &*&
    nodes == cons(n, ns) && values == cons(v, vs);

lemma void split(struct node *first, int i)
  requires chain(first, 0, ?nodes, ?values) &*& 0 <= i && i < length(nodes);
  ensures chain(first, nth(i, nodes), ?ns, ?vs) &*& node(nth(i, nodes), ?next, nth(i, values)) &*&
      chain(next, 0, ?ms, ?ws) &*& nodes == append(ns, cons(nth(i, nodes), ms)) &*&
      values == append(vs, cons(nth(i, values), ws)) &*&
      next == 0 ? i + 1 == length(nodes) && ms == nil && ws == nil :
      i + 1 < length(nodes) && next == nth(i + 1, nodes);
{
  if (i > 0) split(first->next, i - 1); else close chain(first, first, nil, nil);
}

lemma void join(struct node *first, struct node *n)
  requires chain(first, n, ?ns, ?vs) &*& node(n, ?next, ?v) &*& chain(next, 0, ?ms, ?ws);
  ensures chain(first, 0, append(ns, cons(n, ms)), append(vs, cons(v, ws)));
{
  if (ns != nil) join(first->next, n);
}

// No address comes twice, so a compare-exchange that succeeds has found the same position.
lemma void no_aba(struct node *first, int i, int k)
  requires chain(first, 0, ?nodes, ?values) &*& 0 <= i && i <= k && k < length(nodes);
  ensures chain(first, 0, nodes, values) &*&
      i == k || (uintptr_t)nth(i, nodes) != (uintptr_t)nth(k, nodes);
{
  if (i > 0) no_aba(first->next, i - 1, k - 1);
  else if (k > 0) {
    split(first->next, k - 1);
    pointer_distinct(&first->next, &nth(k, nodes)->next);
    join(first->next, nth(k, nodes));
  }
}

box_class history(struct queue *q, struct node *first, predicate(list<int>) inv) framed {
  invariant chain(first, 0, ?nodes, ?values) &*& length(values) == length(nodes) &*&
      q->head_at |-> ?h &*& q->head |-> nth(h, nodes) &*& inv(drop(h + 1, values)) &*&
      q->tail_at |-> ?t &*& q->tail |-> nth(t, nodes) &*&
      0 <= h && h <= t && t < length(nodes) && length(nodes) <= t + 2;

  action link(struct node *n, int v);
    ensures nodes == append(old_nodes, {n}) && values == append(old_values, {v});
  action move_head(); ensures h == old_h + 1;
  action move_tail(); ensures t == old_t + 1;

  // Node `i` is `n`. The tail has got that far, and so has the head if `by_head`.
  handle_predicate reached(int i, struct node *n, bool by_head) {
    invariant 0 <= i && i <= (by_head ? h : t) && n == nth(i, nodes);
  }
  // Also, `next` follows it and holds `v`. If `passed`, the tail has moved on.
  handle_predicate linked(int i, struct node *n, bool by_head, struct node *next, int v,
      bool passed) extends reached {
    invariant i + 1 < length(nodes) && next == nth(i + 1, nodes) && v == nth(i + 1, values) &&
        (!passed || i < t);
  }
}

predicate queue(struct queue *q; predicate(list<int>) inv) =
    malloc_block_queue(q) &*& q->id |-> ?id &*& q->first |-> ?first &*& history(id, q, first, inv);
@*/

static struct node *node_create(int value)
//@ requires true;
//@ ensures node(result, 0, value);
{
  struct node *n = malloc(sizeof *n);
  if (!n)
    abort();
  atomic_init(&n->next, NULL);
  atomic_init(&n->value, value);
  return n;
}

struct queue *queue_create(void) {
  struct queue *q = malloc(sizeof *q);
  if (!q)
    abort();
  q->first = node_create(0);
  atomic_init(&q->head, q->first);
  atomic_init(&q->tail, q->first);
  //@ q->head_at = q->tail_at = 0;
  //@ close chain(0, 0, nil, nil);
  //@ create_box id = history(q, q->first, inv);
  //@ q->id = id;
  return q;
}

// Moves the tail from `from` to its successor, unless another thread has done so.
static void help_tail(struct queue *q, struct node *from, struct node *next)
//@ requires [?f]history(?id, q, ?first, ?inv) &*& linked(?k, id, ?i, from, ?by_head, next, ?v, _);
//@ ensures [f]history(id, q, first, inv) &*& linked(k, id, i, from, by_head, next, v, true);
{
  struct node *expected = from;
  /*@
  consuming_box_predicate history(id, q, first, inv)
  consuming_handle_predicate linked(k, i, from, by_head, next, v, _) perform_action move_tail() {
    no_aba(first, i, q->tail_at);
    step();
    if (result) q->tail_at++;
  } producing_handle_predicate linked(k, i, from, by_head, next, v, true);
  @*/
  atomic_compare_exchange_strong(&q->tail, &expected, next);
}

void queue_enqueue(struct queue *q, int value) {
  //@ assert [share]history(?id, q, ?first, inv);
  struct node *n = node_create(value);
  for (;;) {
    //@ consuming_box_predicate history(id, q, first, inv) { step(); int i = q->tail_at; }
    //@ producing_fresh_handle_predicate reached(i, result, false);
    struct node *last = atomic_load(&q->tail);
    struct node *next = NULL;
    /*@
    consuming_box_predicate history(id, q, first, inv)
    consuming_handle_predicate reached(?k, i, last, false) perform_action link(n, value) {
      split(first, i);
      step();
      if (result) perform_update();
      struct node *successor = last->next;
      join(first, last);
      assert chain(first, 0, _, ?values);
    } producing_handle_predicate linked(k, i, last, false, successor, nth(i + 1, values), false);
    @*/
    bool done = atomic_compare_exchange_strong(&last->next, &next, n);
    help_tail(q, last, done ? n : next);
    //@ leak linked(k, id, _, _, _, _, _, _);
    if (done)
      return;
  }
}

bool queue_dequeue(struct queue *q, int *out) {
  //@ assert [share]history(?id, q, ?first, inv);
  for (;;) {
    //@ consuming_box_predicate history(id, q, first, inv) { step(); int i = q->head_at; }
    //@ producing_fresh_handle_predicate reached(i, result, true);
    struct node *dummy = atomic_load(&q->head);
    /*@
    consuming_box_predicate history(id, q, first, inv)
    consuming_handle_predicate reached(?k, i, dummy, true) {
      assert chain(first, 0, _, ?values);
      int v = nth(i + 1, values);
      split(first, i); step(); join(first, dummy);
      // The head cannot be past the last node, so the queue is empty now.
      if (result == 0) perform_update();
    } producing_handle_predicate if (result == 0) reached(k, i, dummy, true)
      else linked(k, i, dummy, true, result, v, false);
    @*/
    struct node *next = atomic_load(&dummy->next);
    if (!next) {
      //@ leak reached(k, id, _, _, _);
      return false;
    }
    help_tail(q, dummy, next);
    struct node *expected = dummy;
    /*@
    consuming_box_predicate history(id, q, first, inv)
    consuming_handle_predicate linked(k, i, dummy, true, next, v, true) perform_action move_head() {
      no_aba(first, i, q->head_at);
      step();
      if (result) { perform_update(); q->head_at++; }
    } producing_handle_predicate linked(k, i, dummy, true, next, v, true);
    @*/
    if (atomic_compare_exchange_strong(&q->head, &expected, next)) {
      /*@
      consuming_box_predicate history(id, q, first, inv)
      consuming_handle_predicate linked(k, i, dummy, true, next, v, true) {
        split(first, i + 1); step(); join(first, next);
      }
      @*/
      int value = atomic_load(&next->value);
      *out = value;
      return true;
    }
    //@ leak linked(k, id, _, _, _, _, _, _);
  }
}

void queue_destroy(struct queue *q) {
  //@ dispose_box history(q->id, q, q->first, inv);
  struct node *n = q->first;
  while (n)
  //@ invariant chain(n, 0, _, _);
  {
    struct node *next = atomic_load(&n->next);
    free(n);
    n = next;
  }
  free(q);
}
