// Multi-word compare-and-swap, without locks. A word holds a multiple of 4.
#ifndef MCAS_H
#define MCAS_H

#include "rdcss.h"

#include <stdbool.h>
#include <stddef.h>

// The client owns half of `value`, the word's abstract value, and this module the other half.
struct mcas_word {
  struct rdcss_word cell;
  //@ uintptr_t value;
  //@ int custody;
};

struct mcas_entry {
  struct mcas_word *word;
  uintptr_t old;
  uintptr_t next;
};

/*@
predicate mcas_word(struct mcas_word *w;);

predicate usable(struct mcas_entry e) =
    [_]mcas_word(e.word) &*& e.old % 4 == 0 &*& e.next % 4 == 0;

predicate_ctor share(bool after)(struct mcas_entry e) =
    [1/2]e.word->value |-> (after ? e.next : e.old);

fixpoint struct mcas_word *word_of(struct mcas_entry e) { return e.word; }

// Any thread may run these two for the caller of `mcas`. The first runs if it succeeds, at a moment
// when all words have their old values, and changes them all.
typedef lemma void mcas_commit(list<struct mcas_entry> entries, predicate() pre,
        predicate() post)();
    requires current_box_level(2) &*& pre() &*& foreach(entries, share(false));
    ensures current_box_level(2) &*& post() &*& foreach(entries, share(true));

// The second runs whenever a word is seen to have another value. A failure took effect at one of
// those moments.
typedef lemma void mcas_miss(list<struct mcas_entry> entries, predicate() pre, predicate() missed)(
        struct mcas_entry e);
    requires current_box_level(2) &*& pre() &*& mem(e, entries) == true &*&
        [1/2]e.word->value |-> ?v &*& v != e.old;
    ensures current_box_level(2) &*& pre() &*& [1/2]e.word->value |-> v &*& [_]missed();
@*/

void mcas_init(struct mcas_word *w, uintptr_t value);
//@ requires w->cell.raw |-> _ &*& w->value |-> _ &*& w->custody |-> _ &*& value % 4 == 0;
//@ ensures [_]mcas_word(w) &*& [1/2]w->value |-> value;

uintptr_t mcas_read(struct mcas_word *w);
/*@ requires [_]mcas_word(w);
    updates current_box_level(0) &*& [1/2]w->value |-> ?v
        to current_box_level(0) &*& [1/2]w->value |-> v;
    ensures result == v; @*/

// If every word has its `old` value, gives each its `next`. Otherwise changes none. All callers
// must list words in one order, or two of them may help each other for ever.
bool mcas(size_t count, const struct mcas_entry *entries);
/*@ requires [?f]entries[0..count] |-> ?es &*& foreach(es, usable) &*&
        distinct(map(word_of, es)) == true &*& 0 < count &*& count <= SIZE_MAX / sizeof *entries &*&
        is_mcas_commit(?commit, es, ?pre, ?post) &*& is_mcas_miss(?miss, es, pre, ?missed) &*&
        pre();
    ensures [f]entries[0..count] |-> es &*& result ? post() : pre() &*& [_]missed(); @*/

#endif
