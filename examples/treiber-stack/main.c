// Three threads push and pop above a zero. Last in is first out, so none of them gets the zero.
#include "stack.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define ROUNDS 5000

struct worker {
  struct stack *stack;
  int me;
};

/*@
fixpoint bool zero_at_bottom(list<int> values) {
  switch (values) {
    case nil: return true;
    case cons(value, rest): return (value == 0) == (length(rest) == 0) && zero_at_bottom(rest);
  }
}

// A push pays an eighth of the ghost cell `coins` for an eighth of `receipts`, and a pop undoes
// that. So a thread's coins bound the height from above, and its receipts from below.
predicate_ctor pile(int coins, int receipts)(list<int> values) =
    zero_at_bottom(values) == true &*& length(values) <= 4 &*&
    [1/2 + length(values) * (1r / 8)]ghost_cell(coins, unit) &*&
    [1 - length(values) * (1r / 8)]ghost_cell(receipts, unit);

// Nobody has more than all of a cell, which bounds the height.
#define COUNT(values) \
  open pile(coins, receipts)(values); \
  ghost_cell_fraction_info<unit>(coins); \
  ghost_cell_fraction_info<unit>(receipts); \
  switch (values) { case nil: case cons(top, rest): }

predicate cells(int coins, int receipts) = true;

predicate worker(struct worker *w, struct stack *s, int me, int id, int coins, int receipts) =
    w->stack |-> s &*& w->me |-> me &*& [1/4]stack(s, id, pile(coins, receipts)) &*&
    stack_user(s, id, me) &*& [1/8]ghost_cell(coins, unit) &*& [1/32]ghost_cell(receipts, unit);
@*/

static void *work(void *argument)
//@ requires [_]cells(?coins, ?receipts) &*& worker(argument, ?s, ?me, ?id, coins, receipts);
//@ ensures worker(argument, s, me, id, coins, receipts);
{
  struct worker *w = argument;
  for (int i = 1; i <= ROUNDS; i++)
  //@ invariant 1 <= i &*& worker(w, s, me, id, coins, receipts);
  {
    //@ with_update (values) { COUNT(values) }
    stack_push(w->stack, w->me, i);
    int value;
    //@ with_update (values) { COUNT(values) }
    bool popped = stack_pop(w->stack, w->me, &value);
    assert(popped && value != 0);
  }
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  //@ int coins = create_ghost_cell(unit);
  //@ int receipts = create_ghost_cell(unit);
  //@ close [_]cells(coins, receipts);
  //@ close exists(pile(coins, receipts));
  struct stack *s = stack_create();
  //@ with_update (values) { COUNT(values) }
  stack_push(s, 0, 0);

  struct worker a = {s, 0};
  struct worker b = {s, 1};
  struct worker c = {s, 2};
  pthread_t first;
  pthread_t second;
  if (pthread_create(&first, NULL, work, &a) != 0 || pthread_create(&second, NULL, work, &b) != 0)
    abort();
  work(&c);
  pthread_join(first, NULL);
  pthread_join(second, NULL);
  //@ open worker(&a, s, 0, _, coins, receipts);
  //@ open worker(&b, s, 1, _, coins, receipts);
  //@ open worker(&c, s, 2, _, coins, receipts);

  int value;
  //@ with_update (values) { COUNT(values) }
  bool popped = stack_pop(s, 0, &value);
  assert(popped && value == 0);
  stack_destroy(s);
  //@ leak pile(coins, receipts)(_);
  //@ leak [1/2]ghost_cell(coins, unit);
  printf("%d is still at the bottom\n", value);
  return 0;
}
