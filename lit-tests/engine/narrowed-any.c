// RUN: %verify %s

void of_range(void);
void of_list(void);

//@ inductive range = range(int low, int high);
//@ predicate_family context(void *f)(any info, int n);
//@ predicate_family_instance context(of_range)(range info, int n) = info == range(0, n);
//@ predicate_family_instance context(of_list)(list<int> info, int n) = length(info) == n;

//@ lemma void round_trip()
//@   requires context(of_range)(?info, ?n);
//@   ensures context(of_range)(info, n) &*& info == range(0, n);
//@ {
//@   open context(of_range)(?narrow, _);
//@   switch (narrow) { case range(low, high): assert high == n; }
//@   close context(of_range)(narrow, n);
//@ }

//@ lemma void generic_type()
//@   requires context(of_list)(?info, 2);
//@   ensures context(of_list)(info, 2) &*& context(of_list)(?more, 3);
//@ {
//@   open context(of_list)(?items, _);
//@   close context(of_list)(cons(0, items), 3);
//@   close context(of_list)(info, 2);
//@ }

//@ lemma void inferred()
//@   requires true;
//@   ensures context(of_range)(range(0, 3), 3);
//@ {
//@   close context(of_range)(_, 3);
//@ }

//@ predicate_family anything(void *f)(any info);
//@ predicate_family_instance anything(of_range)(range info) = true;
//@ predicate_family_instance anything(of_list)(list<int> info) = true;

//@ lemma void another_type()
//@   requires true;
//@   ensures true;
//@ {
//@   close anything(of_range)(unit); // expected-error {{[geist-close]}}
//@ }

//@ lemma void unknown_type(any info)
//@   requires true;
//@   ensures anything(of_list)(info);
//@ {
//@   close anything(of_list)(info); // expected-error {{[geist-close]}}
//@ }

// With `int` for `t`, the two are equal.
//@ lemma void type_parameter<t>(list<t> items)
//@   requires true;
//@   ensures (any)items != (any)nil<int>; // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ lemma void injective(list<int> one, list<int> other)
//@   requires (any)one == (any)other;
//@   ensures one == other &*& (any)unit != (any)range(0, 0);
//@ {
//@ }
