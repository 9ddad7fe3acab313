#include "mcas.h"

#include <stdlib.h>
#include <string.h>
//@ #include <ghost_cells.gh>

enum { UNDECIDED, SUCCEEDED, FAILED };

/*@
// `phases` and `flags` are families of ghost cells, with one cell for each word.
inductive plan = plan(list<struct mcas_entry> entries, int phases, int flags,
    predicate() pre, predicate() post, predicate() missed);
@*/

// An MCAS under way. Its address plus 2 stands in each word that it has acquired.
struct descriptor {
  struct mcas_entry *entries;
  size_t count;
  atomic_int status;
  //@ plan plan;
  //@ int outcome;
  //@ bool collected;
};

//@ #include "mcas_proof.gh"

static bool is_descriptor(void *raw)
//@ requires true;
//@ ensures result == is_mcas(raw);
{
  return (uintptr_t)raw % 4 == 2;
}

static void *as_pointer(uintptr_t value)
//@ requires true;
//@ ensures (uintptr_t)result == value;
{
  return (void *)value; // NOLINT(performance-no-int-to-ptr): it is never followed
}

static bool help(void *tagged);
/*@ requires [_]descriptor(descriptor_at(tagged), ?p);
    ensures [_]descriptor_at(tagged)->outcome |-> ?status &*& status != UNDECIDED &*&
        result == (status == SUCCEEDED); @*/

// Puts the descriptor into the word, unless the word has another value or the status is decided.
static bool acquire(struct descriptor *d, size_t i)
//@ requires [_]descriptor(d, ?p) &*& i < length(p.entries);
//@ ensures result ? [_]flag(p, nth(i, p.entries).word, true) : excuse(d, p, _);
{
  //@ open descriptor(d, p);
  //@ assert [_]is_mcas_miss(?miss, _, _, _);
  //@ struct mcas_entry e = nth(i, p.entries);
  //@ entry_usable(e, p.entries);
  struct mcas_word *w = d->entries[i].word;
  void *tagged = (char *)d + 2;
  void *old = as_pointer(d->entries[i].old);
  for (;;)
  //@ invariant true;
  {
    /*@
    produce_lemma_function_pointer_chunk rdcss_look(state(d, p), pending(d, p, e))() {
      reserve(d, p, e);
    };
    produce_lemma_function_pointer_chunk rdcss_finish(state(d, p), pending(d, p, e), cell(e.word),
        UNDECIDED, old, tagged, attempted(p, e))(picked) {
      install(d, p, e, picked, old);
    };
    with_update (raw) {
      open cell(e.word)(raw);
      if (same(raw, old)) {
        close pending(d, p, e)(nil);
      } else if (same(raw, tagged)) {
        identify(d, p, e.word, raw);
        atomically (GUARD(d, p), 2) { notice(d, p, e); }
      } else if (!is_mcas(raw)) {
        atomically (GUARD(d, p), 2) {
          open state(d, p)(?status);
          if (status == UNDECIDED) miss(e);
          close excuse(d, p, status != UNDECIDED);
        }
      }
    }
    @*/
    void *found = rdcss(&d->status, UNDECIDED, &w->cell, old, tagged);
    if (found == old || found == tagged)
      return true;
    if (!is_descriptor(found))
      return false;
    help(found);
  }
}

static void decide(struct descriptor *d)
//@ requires [_]descriptor(d, ?p);
//@ ensures [_]d->outcome |-> ?status &*& status != UNDECIDED;
{
  //@ open descriptor(d, p);
  //@ assert [_]is_mcas_commit(?commit, _, _, _);
  int verdict = SUCCEEDED;
  for (size_t i = 0; i < d->count && verdict == SUCCEEDED; i++)
  /*@ invariant 0 <= i &*& i <= length(p.entries) &*& verdict == SUCCEEDED ?
        foreach(take(i, p.entries), flagged(p)) : verdict == FAILED &*& excuse(d, p, _); @*/
  {
    if (acquire(d, i)) {
      //@ close foreach({nth(i, p.entries)}, flagged(p));
      //@ foreach_append(take(i, p.entries), {nth(i, p.entries)});
    } else {
      //@ leak foreach(_, flagged(p));
      verdict = FAILED;
    }
  }
  int expected = UNDECIDED;
  /*@ atomically (GUARD(d, p), 2) {
    open state(d, p)(?status);
    if (verdict == FAILED) open excuse(d, p, _);
    step();
    if (status == UNDECIDED) {
      if (verdict == SUCCEEDED) {
        gather(p, p.entries);
        commit();
        scatter(p, p.entries);
      } else {
        give_up(p, p.entries);
      }
      d->outcome = verdict;
      leak [1/2]d->outcome |-> _;
    } else if (verdict == SUCCEEDED) {
      leak foreach(_, flagged(p));
    }
  } @*/
  atomic_compare_exchange_strong(&d->status, &expected, verdict);
}

// Runs the operation to its end, for whichever thread began it.
static bool help(void *tagged) {
  struct descriptor *d = (struct descriptor *)((char *)tagged - 2);
  //@ open descriptor(d, p);
  //@ atomically (GUARD(d, p), 2) { open state(d, p)(_); step(); }
  if (atomic_load(&d->status) == UNDECIDED)
    decide(d);
  //@ atomically (GUARD(d, p), 2) { open state(d, p)(_); step(); }
  bool succeeded = atomic_load(&d->status) == SUCCEEDED;
  for (size_t i = 0; i < d->count; i++)
  //@ invariant 0 <= i;
  {
    struct mcas_entry e = d->entries[i];
    void *value = as_pointer(succeeded ? e.next : e.old);
    /*@
    entry_usable(e, p.entries);
    with_update (raw) {
      if (same(raw, tagged)) {
        open cell(e.word)(raw);
        identify(d, p, e.word, raw);
        atomically (GUARD(d, p), 2) { release(d, p, e); }
      }
    }
    @*/
    rdcss_cas(&e.word->cell, tagged, value);
  }
  return succeeded;
}

void mcas_init(struct mcas_word *w, uintptr_t value) {
  //@ w->value = value;
  //@ w->custody = 0;
  //@ close exists(cell(w));
  rdcss_init(&w->cell, as_pointer(value));
  //@ close [_]mcas_word(w);
}

uintptr_t mcas_read(struct mcas_word *w) {
  for (;;)
  //@ invariant [_]mcas_word(w) &*& update_pending();
  {
    /*@ with_update (raw) {
      open cell(w)(raw);
      if (!is_mcas(raw)) perform_update();
    } @*/
    void *found = rdcss_read(&w->cell);
    if (!is_descriptor(found))
      return (uintptr_t)found;
    help(found);
  }
}

bool mcas(size_t count, const struct mcas_entry *entries) {
  struct descriptor *d = malloc(sizeof *d);
  struct mcas_entry *copy = malloc(count * sizeof *copy);
  if (!d || !copy || (uintptr_t)d % 4 != 0)
    abort();
  memcpy(copy, entries, count * sizeof *copy);
  d->entries = copy;
  d->count = count;
  atomic_init(&d->status, UNDECIDED);
  void *tagged = (char *)d + 2;
  /*@
  int phases = create_ghost_cell_family<void *>();
  int flags = create_ghost_cell_family<void *>();
  plan p = plan(es, phases, flags, pre, post, missed);
  d->plan = p;
  d->outcome = UNDECIDED;
  d->collected = false;
  create_slots(p, es);
  create_atomic_space_at(GUARD(d, p), 2);
  leak atomic_space_at(GUARD(d, p), 2) &*& foreach(es, usable) &*&
      is_mcas_commit(commit, _, _, _) &*& is_mcas_miss(miss, _, _, _) &*&
      ghost_cell_family<void *>(phases, _) &*& ghost_cell_family<void *>(flags, _);
  leak d->entries |-> _ &*& d->count |-> _ &*& d->plan |-> _ &*& malloc_block_descriptor(d) &*&
      copy[0..count] |-> es &*& malloc_block(copy, _);
  close descriptor(d, p);
  leak descriptor(d, p);
  @*/
  bool succeeded = help(tagged);
  //@ atomically (GUARD(d, p), 2) { open state(d, p)(_); d->collected = true; }
  //@ leak [1/2]d->collected |-> _;
  return succeeded;
}
