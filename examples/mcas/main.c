// Threads advance two counters together. Nobody sees them apart, and no step is lost.
#include "mcas.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
//@ #include <monotonic_counters.gh>

enum { ROUNDS = 1000, STEP = 4 };

struct counters {
  struct mcas_word left;
  struct mcas_word right;
};

struct worker {
  struct counters *shared;
  //@ int steps;
};

/*@
// Both words are the sum of what the workers have added. `history` has that sum too.
predicate_ctor together(struct counters *c, struct worker *a, struct worker *b, int history)() =
    [1/2]c->left.value |-> ?v &*& [1/2]c->right.value |-> v &*& monotonic_counter(history, v) &*&
    [1/2]a->steps |-> ?i &*& [1/2]b->steps |-> ?j &*& v == STEP * (i + j) &*&
    0 <= i && i <= ROUNDS && 0 <= j && j <= ROUNDS;

predicate team(struct counters *c, struct worker *a, struct worker *b, int history) =
    [_]mcas_word(&c->left) &*& [_]mcas_word(&c->right) &*& &c->left != &c->right &*&
    pointer_within_limits(&c->left) && pointer_within_limits(&c->right) &*&
    [_]atomic_space_at(together(c, a, b, history), 3);

predicate_ctor reached(int history, int bound)() = [_]counter_at_least(history, bound);

// All that the lemmas for `mcas` need, as other threads may run them.
predicate_ctor stake(struct worker *me, int steps, predicate() inv, int history, int seen)() =
    [1/2]me->steps |-> steps &*& [_]atomic_space_at(inv, 3) &*& [_]counter_at_least(history, seen);
@*/

static bool try_step(struct counters *c)
/*@ requires [_]team(c, ?a, ?b, ?history) &*& exists<struct worker *>(?me) &*&
        me == a || me == b &*& [1/2]me->steps |-> ?steps &*& steps < ROUNDS;
    ensures [1/2]me->steps |-> (result ? steps + 1 : steps); @*/
{
  //@ open team(c, a, b, history);
  //@ predicate() inv = together(c, a, b, history);
  //@ with_update (v) { atomically (inv, 3) { monotonic_counter_witness(history, v); } }
  uintptr_t left = mcas_read(&c->left);
  /*@ with_update (v) {
    atomically (inv, 3) {
      monotonic_counter_match(history, left);
      monotonic_counter_witness(history, v);
    }
  } @*/
  uintptr_t right = mcas_read(&c->right);
  assert(left <= right);

  struct mcas_entry entries[] = {{&c->left, left, left + STEP}, {&c->right, right, right + STEP}};
  /*@
  assert entries[0..2] |-> ?es;
  predicate() pre = stake(me, steps, inv, history, right);
  produce_lemma_function_pointer_chunk mcas_commit(
      es, pre, stake(me, steps + 1, inv, history, right))() {
    atomically (inv, 3) {
      c->left.value = left + STEP;
      c->right.value = right + STEP;
      if (me == a) a->steps = steps + 1;
      else b->steps = steps + 1;
      monotonic_counter_raise(history, left + STEP);
    }
  };
  produce_lemma_function_pointer_chunk mcas_miss(es, pre, reached(history, left + 1))(e) {
    atomically (inv, 3) {
      monotonic_counter_match(history, right);
      if (e.word == &c->left) {} // The two cases find the word's other half in different chunks.
      monotonic_counter_witness(history, left + 1);
      close [_]reached(history, left + 1)();
    }
  };
  @*/
  if (mcas(2, entries))
    return true;

  // It fails only if the other worker has made a step.
  //@ with_update { atomically (inv, 3) { monotonic_counter_match(history, left + 1); } }
  uintptr_t later = mcas_read(&c->left);
  assert(left < later);
  return false;
}

static void *work(void *argument)
/*@ requires [_]((struct worker *)argument)->shared |-> ?c &*& [_]team(c, ?a, ?b, _) &*&
        argument == a || argument == b &*& [1/2]((struct worker *)argument)->steps |-> 0;
    ensures [1/2]((struct worker *)argument)->steps |-> ROUNDS; @*/
{
  struct worker *me = argument;
  int steps = 0;
  while (steps < ROUNDS)
  //@ invariant [1/2]me->steps |-> steps &*& steps <= ROUNDS;
  {
    //@ close exists(me);
    if (try_step(me->shared))
      steps++;
  }
  return NULL;
}

// Never given back: a word cannot be taken out of use.
static struct counters counters;
static struct worker first;
static struct worker second;

int main(void)
//@ requires module(main, true);
//@ ensures result == 0;
{
  //@ open_module();
  mcas_init(&counters.left, 0);
  mcas_init(&counters.right, 0);
  first.shared = &counters;
  second.shared = &counters;
  /*@
  first.steps = 0;
  second.steps = 0;
  int history = create_monotonic_counter(0);
  leak first.shared |-> _ &*& second.shared |-> _;
  leak struct_counters_padding(_) &*& struct_rdcss_word_padding(_) &*& struct_rdcss_word_padding(_);
  predicate() inv = together(&counters, &first, &second, history);
  create_atomic_space_at(inv, 3);
  leak atomic_space_at(inv, 3);
  close [_]team(&counters, &first, &second, history);
  @*/
  pthread_t one;
  pthread_t other;
  if (pthread_create(&one, NULL, work, &first) != 0)
    abort();
  if (pthread_create(&other, NULL, work, &second) != 0)
    abort();
  pthread_join(one, NULL);
  pthread_join(other, NULL);

  //@ with_update { atomically (inv, 3) {} }
  uintptr_t left = mcas_read(&counters.left);
  //@ with_update { atomically (inv, 3) {} }
  uintptr_t right = mcas_read(&counters.right);
  //@ leak [1/2]first.steps |-> _ &*& [1/2]second.steps |-> _;
  assert(left == right && left / STEP == ROUNDS + ROUNDS);
  printf("both counters made %d steps\n", (int)(left / STEP));
  return 0;
}
