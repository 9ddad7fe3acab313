// Restricted double-compare single-swap: sets a data word if it and a control word both have the
// expected values. Data words are compared by address.
#ifndef RDCSS_H
#define RDCSS_H

#include <stdatomic.h>
#include <stdint.h>

struct rdcss_word {
  _Atomic(void *) raw;
};

/*@
fixpoint bool same(void *one, void *other) { return (uintptr_t)one == (uintptr_t)other; }

// Such pointers are reserved for this module.
fixpoint bool is_rdcss(void *p) { return (uintptr_t)p % 4 == 1; }

// The client's `data` holds of the word's abstract value, and never sees a descriptor.
predicate rdcss_word(struct rdcss_word *w, predicate(void *) data;);

// A control word is an ordinary atomic: the client opens this space to use it.
predicate_ctor controlled(atomic_int *c, predicate(int) control)() = *c |-> ?v &*& control(v);

// Any thread may run these two for the caller of `rdcss`. The first runs at each look at the
// control word. The second runs once, and picks the look at which the operation took effect.
typedef lemma void rdcss_look(predicate(int) control, predicate(list<int>) pending)();
    requires current_box_level(2) &*& control(?now) &*& pending(?seen);
    ensures current_box_level(2) &*& control(now) &*& pending(cons(now, seen));

typedef lemma void rdcss_finish(predicate(int) control, predicate(list<int>) pending,
        predicate(void *) data, int wanted, void *old, void *next, predicate(int) done)(int picked);
    requires current_box_level(2) &*& control(?now) &*& pending(?seen) &*&
        mem(picked, seen) == true;
    ensures current_box_level(2) &*& control(now) &*& data(picked == wanted ? next : old) &*&
        done(picked);
@*/

void rdcss_init(struct rdcss_word *w, void *value);
//@ requires w->raw |-> _ &*& exists<predicate(void *)>(?data) &*& data(value) &*& !is_rdcss(value);
//@ ensures [_]rdcss_word(w, data);

void *rdcss_read(struct rdcss_word *w);
//@ requires [_]rdcss_word(w, ?data);
//@ updates current_box_level(0) &*& data(?v) to current_box_level(0) &*& data(v);
//@ ensures result == v &*& !is_rdcss(v);

// An ordinary compare-and-swap. Returns what the word held.
void *rdcss_cas(struct rdcss_word *w, void *old, void *next);
/*@ requires [_]rdcss_word(w, ?data) &*& !is_rdcss(old) &*& !is_rdcss(next);
    updates current_box_level(0) &*& data(?v)
        to current_box_level(0) &*& data(same(v, old) ? next : v);
    ensures (same(v, old) ? result == old : result == v) &*& !is_rdcss(v); @*/

// Sets `w` to `next` if it holds `old` and `*c == wanted`. Returns what `w` held. If that is `old`,
// `data` is away until `finish` gives it back, so nothing else happens to `w` in between.
void *rdcss(atomic_int *c, int wanted, struct rdcss_word *w, void *old, void *next);
/*@ requires [_]rdcss_word(w, ?data) &*& !is_rdcss(old) &*& !is_rdcss(next) &*&
        is_rdcss_look(?look, ?control, ?pending) &*&
        is_rdcss_finish(?finish, control, pending, data, wanted, old, next, ?done) &*&
        [_]atomic_space_at(controlled(c, control), 2);
    updates current_box_level(0) &*& data(?v)
        to current_box_level(0) &*& same(v, old) ? pending(nil) : data(v);
    ensures !is_rdcss(v) &*& same(v, old) ? result == old &*& done(_) : result == v; @*/

#endif
