// RUN: %verify %s

//@ inductive rose<t> = rose(t, list<rose<t> >);
//@ inductive even = stop | after_odd(odd);
//@ inductive odd = after_even(even);
//@ inductive wide = tip | fan(fixpoint(int, wide));
//@ inductive named = named(predicate(named));

//@ inductive stream = more(int, stream); // expected-error {{'stream' has no finite value}}
//@ inductive wrapped = wrapped(pair<int, wrapped>); // expected-error {{has no finite value}}
//@ inductive lazy = lazy(fixpoint(int, lazy)); // expected-error {{has no finite value}}
//@ inductive liar = truth | liar(fixpoint(liar, bool)); // expected-error {{contains a fixpoint that takes a 'liar'}}

//@ inductive set<t> = set(fixpoint(t, bool));
//@ inductive universe = empty | universe(set<universe>); // expected-error {{[geist-ill-founded]}}
//@ inductive twice = base | twice(fixpoint(fixpoint(twice, bool), bool)); // expected-error {{[geist-ill-founded]}}
//@ inductive nest<t> = flat | nest(nest<list<t> >); // expected-error {{must keep its own type parameters}}

//@ fixpoint any wrap<t>(t x) { return some(x); }
//@ fixpoint any wrap_again<u>(u x) { return wrap(x); }
//@ fixpoint any wrap_set<t>(set<t> s) { return s; }

//@ fixpoint any small(set<int> s, list<any> xs) { return pair(wrap_again(xs), wrap_set(s)); }
//@ predicate_ctor guarded(predicate() p, fixpoint(int, any) f)() = p();

//@ fixpoint any direct(set<any> s) { return s; } // expected-error {{a function on 'any' itself [geist-ill-founded]}}
//@ fixpoint any generic(set<any> s) { return wrap_again(s); } // expected-error {{a function on 'any' itself}}
//@ fixpoint any contravariant(set<any> s) { return wrap_set(s); } // expected-error {{a function on 'any' itself}}
//@ fixpoint any of_predicates(set<predicate()> s) { return s; } // expected-error {{a function on 'predicate()' itself}}
//@ predicate_ctor diagonal(fixpoint(predicate(), bool) f)() = true; // expected-error {{[geist-ill-founded]}}

//@ predicate uses_before(set<any> s) = boxes(s); // expected-error {{a function on 'any' itself}}
//@ predicate boxes<t>(t x) = exists<any>(some(x));

//@ fixpoint bool is_stop(even e) { switch (e) { case stop: return true; default: return false; } }
//@ fixpoint int s1(even e) { switch (e) { case stop: return 0; } } // expected-error {{no case for 'after_odd' [geist-type]}}
//@ fixpoint int s2(even e) { switch (e) { case stop: return 0; case stop: return 1; default: return 2; } } // expected-error {{a case for 'stop' already}}
//@ fixpoint int s3(even e) { switch (e) { case tip: return 0; default: return 1; } } // expected-error {{'tip' is not a constructor of 'even'}}
//@ fixpoint int s4(odd o) { switch (o) { case after_even(a, b): return 0; } } // expected-error {{takes 1 argument, not 2}}
//@ fixpoint int s5(any a) { switch (a) { case stop: return 0; } } // expected-error {{expected a value of an inductive type}}
