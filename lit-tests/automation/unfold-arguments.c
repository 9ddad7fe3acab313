// RUN: %verify %s
// The arguments of a chunk that is closed unasked come from its body.

//@ predicate offset(int *p, int n) = 0 <= n &*& *p |-> n + 10;
//@ predicate maybe(int *p, bool owns) = owns ? *p |-> _ : true;
//@ predicate pair_at(int *p, list<int> vs) = *p |-> ?v &*& vs == cons(v, nil);
//@ predicate some_cell(int *p, int v) = *p |-> v;

//@ lemma void solves(int *p)
//@     requires *p |-> 12;
//@     ensures offset(p, 2);
//@ {
//@     assert offset(p, ?n) &*& n == 2;
//@ }

//@ lemma void checks_the_solution(int *p)
//@     requires *p |-> 9;
//@     ensures offset(p, _); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ lemma void picks_a_side(int *p, int *q)
//@     requires *p |-> _;
//@     ensures maybe(p, ?a) &*& maybe(q, ?b) &*& a && !b;
//@ {
//@ }

//@ lemma void one_cell_for_two(int *p)
//@     requires *p |-> _;
//@     ensures maybe(p, true) &*& maybe(p, true); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ lemma void builds_a_list(int *p)
//@     requires *p |-> 3;
//@     ensures pair_at(p, ?vs) &*& length(vs) == 1;
//@ {
//@ }

//@ lemma void joins_halves(int *p)
//@     requires [1/2]some_cell(p, ?a) &*& [1/2]some_cell(p, ?b);
//@     ensures some_cell(p, a) &*& a == b;
//@ {
//@ }

//@ lemma void joins_too_little(int *p)
//@     requires [1/2]some_cell(p, ?a) &*& [1/4]some_cell(p, _);
//@     ensures some_cell(p, a); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ lemma void dummy_stays_dummy(int *p)
//@     requires [_]some_cell(p, ?a);
//@     ensures [_]*p |-> a &*& [_]some_cell(p, a);
//@ {
//@ }

//@ lemma void dummy_is_not_whole(int *p)
//@     requires [_]some_cell(p, ?a);
//@     ensures *p |-> a; // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ predicate coin(bool heads) = true;
//@ predicate one_of(int *p, int *q) = coin(?heads) &*& heads ? *p |-> _ : *q |-> _;

// Each half may be of another cell.
//@ lemma void joins_different_halves(int *p, int *q)
//@     requires [1/2]one_of(p, q) &*& [1/2]one_of(p, q);
//@     ensures one_of(p, q); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ predicate owned(int *p) = *p |-> _;

//@ lemma void takes_the_head(int *p, list<int *> ps)
//@     requires foreach(cons(p, ps), owned);
//@     ensures *p |-> _ &*& foreach(ps, owned);
//@ {
//@ }

//@ lemma void takes_from_nothing(list<int *> ps)
//@     requires foreach(ps, owned);
//@     ensures owned(head(ps)) &*& foreach(tail(ps), owned); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ predicate cells(int *p, list<int> vs) = switch (vs) {
//@     case nil: return true;
//@     case cons(v, rest): return *p |-> v &*& cells(p + 1, rest);
//@ };

//@ lemma void picks_a_case(int *p)
//@     requires *p |-> 5 &*& cells(p + 1, ?rest);
//@     ensures cells(p, ?all) &*& all == cons(5, rest);
//@ {
//@ }

//@ lemma void picks_no_other_case(int *p)
//@     requires cells(p + 1, ?rest);
//@     ensures cells(p, ?all) &*& all != nil; // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ predicate_ctor cell_at(int *p)() = *p |-> _;

//@ lemma void through_an_equation(int *p, predicate() guarded)
//@     requires guarded() &*& guarded == cell_at(p);
//@     ensures *p |-> _;
//@ {
//@ }

//@ lemma void without_the_equation(int *p, predicate() guarded, predicate() other)
//@     requires guarded() &*& other == cell_at(p);
//@     ensures *p |-> _; // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ fixpoint int twice(int n) { return 2 * n; }
//@ predicate_ctor holds(int *p, int n)() = *p |-> n;
//@ predicate token(predicate() inv);
//@ predicate doubled(int *p, int *q, int n) = *q |-> twice(n) &*& token(holds(p, n));

//@ lemma void from_a_constructor(int *p, int *q)
//@     requires *q |-> 6 &*& token(holds(p, 3)) &*& token(holds(q, 4));
//@     ensures doubled(p, q, ?n) &*& n == 3 &*& token(holds(q, 4));
//@ {
//@ }

//@ lemma void checks_what_waited(int *p, int *q)
//@     requires *q |-> 7 &*& token(holds(p, 3));
//@     ensures doubled(p, q, _); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ lemma void checks_the_known_arguments(int *p, int *q)
//@     requires *q |-> 6 &*& token(holds(q, 3));
//@     ensures doubled(p, q, _); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ predicate two(int a, int b);
//@ predicate bound_first(int *p, int n) = two(twice(n), ?v) &*& *p |-> v &*& token(holds(p, n));

//@ lemma void a_binding_does_not_wait(int *p)
//@     requires two(6, 1) &*& *p |-> 2 &*& token(holds(p, 3));
//@     ensures bound_first(p, _); // expected-error {{[geist-postcondition]}}
//@ {
//@ }
