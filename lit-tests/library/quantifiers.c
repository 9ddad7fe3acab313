// RUN: %verify %s

//@ #include <permutations.gh>
//@ #include <quantifiers.gh>

//@ fixpoint bool has_successor(int n) { return n < n + 1; }
//@ fixpoint bool is_small(int n) { return n < 100; }
//@ fixpoint bool is_never(int n) { return false; }
//@ fixpoint bool is_small_at(list<int> items, int at) { return nth(at, items) < 100; }

//@ lemma void introduced()
//@   requires true;
//@   ensures forall_int(has_successor) && !forall_int(is_small);
//@ {
//@   if (!forall_int(has_successor)) not_forall_int(has_successor);
//@   if (forall_int(is_small)) forall_int_elim(is_small, 100);
//@ }

//@ lemma void no_counterexample_tried()
//@   requires true;
//@   ensures true;
//@ {
//@   get_forall_int();
//@   if (!forall_int(is_small)) not_forall_t(forall_int, is_small);
//@   assert forall_int(is_small) == true; // expected-error {{[geist-assert]}}
//@ }

//@ lemma void witness_needs_an_example()
//@   requires true;
//@   ensures false;
//@ {
//@   witness_of_passes(is_never, 0); // expected-error {{[geist-precondition]}}
//@ }

// With quantifiers, a predicate value that holds a function on predicates would prove false.
//@ predicate_ctor diagonal(fixpoint(predicate(), bool) test)() = true; // expected-error {{[geist-ill-founded]}}

//@ lemma void by_position(list<int> items)
//@   requires forall_nth(items, is_small_at) && length(items) == 3;
//@   ensures nth(2, items) < 100;
//@ {
//@   forall_nth_elim(items, is_small_at, 2);
//@   forall_nth_elim(items, is_small_at, 3); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void naturals(int n)
//@   requires true;
//@   ensures true;
//@ {
//@   assert int_of_nat(Ndec({N1, N2})) == 12 && int_of_nat(N128) == 128;
//@   assert n < 0 || int_of_nat(succ(nat_of_int(n))) == n + 1;
//@   assert int_of_nat(nat_of_int(n)) == n; // expected-error {{[geist-assert]}}
//@ }

//@ lemma void reordered()
//@   requires true;
//@   ensures true;
//@ {
//@   assert is_permutation({1, 2, 2}, {2, 1, 2}) == true;
//@   assert is_permutation({1, 2, 2}, {2, 1, 1}) == true; // expected-error {{[geist-assert]}}
//@ }
