// RUN: %verify %s

//@ predicate key(int id);
//@ predicate door(int *room, int id);
//@ predicate access(int *room, int id) = key(id) &*& door(room, id);

//@ lemma void picks_the_key_that_fits(int *room)
//@   requires key(1) &*& key(2) &*& door(room, 1);
//@   ensures access(room, 1) &*& key(2);
//@ {
//@   close access(room, _);
//@ }

//@ lemma void no_key_fits(int *room)
//@   requires key(1) &*& key(2) &*& door(room, 3);
//@   ensures true;
//@ {
//@   close access(room, _); // expected-error {{[geist-close]}}
//@ }

//@ lemma void shares_of_a_cell(int *cell, real f, real g)
//@   requires [f]*cell |-> ?v &*& [g]*cell |-> v;
//@   ensures [f + g]*cell |-> v &*& f < 1;
//@ {
//@ }

//@ predicate token(int id;) = true;

//@ lemma void shares_of_a_predicate(real f, real g)
//@   requires [f]token(0) &*& [g]token(0);
//@   ensures [f + g]token(0) &*& f < 1; // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ fixpoint int code(int n);
//@ fixpoint int decode(int c);
//@ lemma_auto(decode(code(n))) void inverse(int n);
//@   requires true;
//@   ensures decode(code(n)) == n;

//@ lemma void mentioned(int a, int b)
//@   requires code(a) == code(b);
//@   ensures a == b;
//@ {
//@   decode(code(a));
//@ }

//@ lemma void not_mentioned(int a, int b)
//@   requires code(a) == code(b);
//@   ensures a == b; // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ lemma void one_value(unit a, unit b)
//@   requires true;
//@   ensures a == b;
//@ {
//@ }

//@ lemma void swap_key(int id, int unused);
//@   requires key(id);
//@   ensures key(id) &*& id == id + unused - unused;
//@ lemma void swap_key() requires key(?id); ensures key(id); {}

//@ lemma void promises_more(int id);
//@   requires key(_); // expected-error {{[geist-function-type]}}
//@   ensures key(id);
//@ lemma void promises_more() requires key(?id); ensures key(id); {}

//@ fixpoint int sum(pair<int, int> both) { switch (both) { case pair(a, b): return a + b; } }

//@ lemma void pattern_unfolds(pair<pair<int, int>, bool> nested)
//@   requires true;
//@   ensures true;
//@ {
//@   assert nested == pair(pair(?a, ?b), _);
//@   assert sum(fst(nested)) == a + b;
//@   assert a == b; // expected-error {{[geist-assert]}}
//@ }

//@ fixpoint int second<t>(t ignored, int n) { return n; }
//@ predicate applies(fixpoint(int, int) f) = true;

// Only the postcondition tells the type of this `nil`.
//@ lemma void type_told_late()
//@   requires true;
//@   ensures applies((second)(nil<bool>));
//@ {
//@   fixpoint(int, int) f = (second)(nil);
//@   close applies(f);
//@ }

struct noted {
  int value;
  //@ bool note;
};

void owns_fields(struct noted *all);
//@ requires all->value |-> _ &*& all->note |-> _;
//@ ensures true;

struct noted global;

void no_padding(void)
//@ requires module(inferred_facts, true);
//@ ensures true;
{
  //@ open_module();
  owns_fields(&global);
}

void addresses(char *real)
//@ requires true;
//@ ensures true;
{
  //@ assert 0 <= (uintptr_t)real;
  //@ char *ghost = real - 1;
  //@ assert 0 <= (uintptr_t)ghost; // expected-error {{[geist-assert]}}
}
