// RUN: %verify %s

/*@
box_class safe(int *cell) { invariant *cell |-> _; }
predicate_ctor holds(int *cell)() = *cell |-> _;
@*/

void nested(int *a, int *b)
//@ requires *a |-> _ &*& *b |-> _;
//@ ensures true;
{
  //@ create_box low = safe(a);
  //@ create_box high = safe(b) above box_level(low);
  //@ leak safe(low, a) &*& safe(high, b);
  //@ consuming_box_predicate safe(low, a) { consuming_box_predicate safe(high, b) {} }
  //@ consuming_box_predicate safe(high, b) { consuming_box_predicate safe(low, a) {} } // expected-error {{[geist-reentry]}}
}

void twice(int *a)
//@ requires [_]safe(?id, a);
//@ ensures false;
{
  //@ consuming_box_predicate safe(id, a) {
  //@   consuming_box_predicate safe(id, a) {} // expected-error-re {{may be open already{{.*}}[geist-reentry]}}
  //@ }
}

void no_room(int *a)
//@ requires *a |-> _;
//@ ensures true;
{
  //@ create_box id = safe(a) above 1 below 1; // expected-error {{[geist-reentry]}}
}

//@ lemma void with_whole(box id) requires safe(id, ?a); ensures safe(id, a);
//@ { consuming_box_predicate safe(id, a) {} }

//@ lemma void with_level(box id)
//@   requires [_]safe(id, ?a) &*& current_box_level(?level) &*& level < box_level(id);
//@   ensures current_box_level(level);
//@ { consuming_box_predicate safe(id, a) {} }

//@ lemma void with_neither(box id) requires [_]safe(id, ?a); ensures true;
//@ { consuming_box_predicate safe(id, a) {} } // expected-error {{[geist-reentry]}}

// What is open further out is unknown, so having all of one box gives no level.
//@ lemma void no_level_from_whole(box id, box other)
//@   requires safe(id, ?a) &*& [_]safe(other, ?b) &*& box_level(id) < box_level(other);
//@   ensures safe(id, a);
//@ {
//@   consuming_box_predicate safe(id, a) {
//@     consuming_box_predicate safe(other, b) {} // expected-error {{[geist-reentry]}}
//@   }
//@ }

//@ lemma void at_top(box id) nonghost_callers_only requires [_]safe(id, ?a); ensures true;
//@ { consuming_box_predicate safe(id, a) {} }

void through_lemma(int *a)
//@ requires [_]safe(?id, a);
//@ ensures true;
{
  //@ at_top(id);
  //@ consuming_box_predicate safe(id, a) { at_top(id); } // expected-error {{[geist-termination]}}
}

void keeps_level(int *a)
//@ requires [_]safe(?id, a);
//@ ensures true;
{
  //@ consuming_box_predicate safe(id, a) { leak current_box_level(_); } // expected-error {{[geist-reentry]}}
}

void spaces(int *a, int *b)
//@ requires [_]atomic_space(holds(a)) &*& [_]atomic_space_at(holds(b), 1);
//@ ensures true;
{
  //@ atomically (holds(a)) { atomically (holds(b), 1) {} }
  //@ atomically (holds(a)) { atomically (holds(a)) {} } // expected-error {{[geist-reentry]}}
}

void disposes_inside(int *a)
//@ requires atomic_space(holds(a));
//@ ensures true;
{
  //@ atomically (holds(a)) { dispose_atomic_space(holds(a)); } // expected-error {{[geist-precondition]}}
}
