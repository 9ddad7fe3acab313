#include "rdcss.h"

#include <stdbool.h>
#include <stdlib.h>
//@ #include <ghost_bags.gh>

// An operation under way. Its address plus 1 stands in the data word until someone completes it.
struct operation {
  struct rdcss_word *word;
  atomic_int *control;
  int wanted;
  void *old;
  void *next;
  //@ int looks;
  //@ bool finished;
  //@ bool collected;
  //@ predicate(int) done;
};

/*@
// `looks` has the values that helpers have seen in the control word.
predicate_ctor progress(struct operation *op, struct rdcss_word *w, int looks,
        predicate(list<int>) pending, predicate(int) done)() =
    [1/2]op->collected |-> ?collected &*& [1/2]op->finished |-> ?finished &*&
    finished ? [_]op->finished |-> true &*& (collected ? emp : done(_)) :
        !collected &*& [1/2]w->raw |-> (char *)op + 1 &*&
        ghost_bag<int>(looks, ?seen) &*& pending(seen);

predicate operation(struct operation *op, struct rdcss_word *w, predicate(void *) data) =
    [_]op->word |-> w &*& [_]op->control |-> ?c &*& [_]op->wanted |-> ?wanted &*&
    [_]op->old |-> ?old &*& [_]op->next |-> ?next &*& [_]op->done |-> ?done &*&
    !is_rdcss(old) &*& !is_rdcss(next) &*& is_rdcss((char *)op + 1) == true &*&
    pointer_within_limits(op) && pointer_within_limits((char *)op + 1) &*&
    [_]is_rdcss_look(_, ?control, ?pending) &*&
    [_]is_rdcss_finish(_, control, pending, data, wanted, old, next, done) &*&
    [_]atomic_space_at(controlled(c, control), 2) &*&
    [_]op->looks |-> ?looks &*& [_]atomic_space_at(progress(op, w, looks, pending, done), 1);

fixpoint struct operation *operation_at(void *raw) { return (void *)((char *)raw - 1); }

predicate content(struct rdcss_word *w, predicate(void *) data, void *raw) =
    !is_rdcss(raw) ? [1/2]w->raw |-> raw &*& data(raw) :
        [_]operation(operation_at(raw), w, data) &*& [1/2]operation_at(raw)->finished |-> false;

predicate_ctor word(struct rdcss_word *w, predicate(void *) data)() =
    [1/2]w->raw |-> ?raw &*& content(w, data, raw);

predicate rdcss_word(struct rdcss_word *w, predicate(void *) data;) =
    atomic_space(word(w, data)) &*& pointer_within_limits(&w->raw) == true;
@*/

static bool is_operation(void *raw)
//@ requires true;
//@ ensures result == is_rdcss(raw);
{
  return (uintptr_t)raw % 4 == 1;
}

// Takes the operation out of its word, unless another thread does so first.
static void complete(void *tagged)
//@ requires [_]operation(operation_at(tagged), ?w, ?data) &*& [_]rdcss_word(w, data);
//@ ensures [_]operation_at(tagged)->finished |-> true;
{
  struct operation *op = (struct operation *)((char *)tagged - 1);
  /*@
  open operation(op, w, data);
  assert [_]is_rdcss_look(?look, ?control, ?pending) &*&
      [_]is_rdcss_finish(?finish, control, pending, data, _, _, _, ?done);
  int looks = op->looks;
  @*/
  atomic_int *c = op->control;
  /*@ atomically (progress(op, w, looks, pending, done), 1) {
    atomically (controlled(c, control), 2) {
      step();
      if (!op->finished) {
        look();
        ghost_bag_add(looks, result);
        leak ghost_bag_handle(looks, result);
      }
    }
  } @*/
  int seen = atomic_load(c);
  void *value = seen == op->wanted ? op->next : op->old;
  /*@ atomically (word(w, data)) {
    open content(w, data, ?raw);
    if (same(raw, tagged)) {
      open operation(operation_at(raw), w, data);
      pointer_fractions_same_address(&operation_at(raw)->word, &op->word);
    }
    atomically (progress(op, w, looks, pending, done), 1) {
      bool first = !op->finished;
      step();
      if (first) {
        ghost_bag_match(looks, seen);
        atomically (controlled(c, control), 2) { finish(seen); }
        op->finished = true;
        leak [1/2]op->finished |-> true &*& ghost_bag(looks, _);
      }
    }
  } @*/
  atomic_compare_exchange_strong(&op->word->raw, &tagged, value);
}

// A compare-and-swap that first completes whatever is in its way.
static void *replace(struct rdcss_word *w, void *old, void *next)
/*@ requires [_]rdcss_word(w, ?data) &*& !is_rdcss(old);
    updates current_box_level(0) &*& data(?v) &*& [1/2]w->raw |-> (same(v, old) ? next : v) &*&
        !is_rdcss(v) to current_box_level(0) &*& content(w, data, same(v, old) ? next : v);
    ensures (same(v, old) ? result == old : result == v) &*& !is_rdcss(v); @*/
{
  for (;;)
  //@ invariant [_]rdcss_word(w, data) &*& update_pending();
  {
    void *found = old;
    /*@ atomically (word(w, data)) {
      open content(w, data, ?raw);
      step();
      if (!is_rdcss(raw)) perform_update();
    } @*/
    atomic_compare_exchange_strong(&w->raw, &found, next);
    if (!is_operation(found))
      return found;
    complete(found);
  }
}

void rdcss_init(struct rdcss_word *w, void *value) {
  atomic_init(&w->raw, value);
  //@ create_atomic_space(word(w, data));
  //@ leak rdcss_word(w, data);
}

void *rdcss_read(struct rdcss_word *w) {
  for (;;)
  //@ invariant [_]rdcss_word(w, data) &*& update_pending();
  {
    /*@ atomically (word(w, data)) {
      open content(w, data, ?raw);
      step();
      if (!is_rdcss(raw)) perform_update();
    } @*/
    void *found = atomic_load(&w->raw);
    if (!is_operation(found))
      return found;
    complete(found);
  }
}

void *rdcss_cas(struct rdcss_word *w, void *old, void *next) {
  //@ with_update { perform_update(); }
  return replace(w, old, next);
}

void *rdcss(atomic_int *c, int wanted, struct rdcss_word *w, void *old, void *next) {
  struct operation *op = malloc(sizeof *op);
  if (!op || (uintptr_t)op % 4 != 0)
    abort();
  op->word = w;
  op->control = c;
  op->wanted = wanted;
  op->old = old;
  op->next = next;
  void *tagged = (char *)op + 1;
  /*@
  op->finished = false;
  op->collected = false;
  op->done = done;
  int looks = create_ghost_bag<int>();
  op->looks = looks;
  leak is_rdcss_look(look, _, _) &*& is_rdcss_finish(finish, _, _, _, _, _, _, _);
  with_update (held) {
    perform_update();
    if (same(held, old)) {
      create_atomic_space_at(progress(op, w, looks, pending, done), 1);
      leak atomic_space_at(progress(op, w, looks, pending, done), 1) &*& malloc_block_operation(op);
      leak op->word |-> _ &*& op->control |-> _ &*& op->wanted |-> _ &*& op->old |-> _ &*&
          op->next |-> _ &*& op->done |-> _ &*& op->looks |-> _;
      close operation(op, w, data);
      leak operation(op, w, data);
    }
  }
  @*/
  void *found = replace(w, old, tagged);
  if (found != old) {
    //@ leak ghost_bag(looks, _);
    free(op);
    return found;
  }
  complete(tagged);
  //@ atomically (progress(op, w, looks, pending, done), 1) { op->collected = true; }
  //@ leak [1/2]op->collected |-> _;
  return found;
}
