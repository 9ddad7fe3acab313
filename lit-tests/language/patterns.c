// RUN: %verify %s

//@ predicate token(int n);
//@ lemma void bump(int n); requires token(n); ensures token(n + 1);
//@ lemma void anything(int n) requires true; ensures n == n; {}

//@ lemma void inferred() requires token(1); ensures token(2); { bump(_); }
//@ lemma void not_chosen() requires token(1);
//@   ensures token(3); { bump(_); } // expected-error {{[geist-postcondition]}}

//@ predicate_ctor tagged(int tag)(int n) = token(tag + n);

//@ lemma void unwrap() requires tagged(?tag)(1); ensures token(tag + 1); { open tagged(_)(1); }
//@ lemma void names() requires tagged(4)(1); ensures token(5); { assert tagged(?tag)(_); assert tag == 4; unwrap(); }
//@ lemma void guesses() requires tagged(_)(1); ensures true;
//@ { open tagged(0)(1); } // expected-error {{[geist-open]}}
//@ predicate loose(; int n) = tagged(_)(n); // expected-error {{[geist-precision]}}

//@ lemma void untold() requires true; ensures true; { anything(_); } // expected-error {{does not tell 'n'}}

//@ predicate entry(pair<int, int> both);
//@ lemma void by_key() requires entry(pair(1, 10)) &*& entry(pair(2, 20));
//@   ensures entry(pair(1, ?one)) &*& entry(pair(2, ?two)) &*& one + 10 == two; {}
//@ lemma void no_such_key() requires entry(pair(1, 10)) &*& entry(pair(2, 20)); ensures true;
//@ { leak entry(pair(3, _)); } // expected-error {{[geist-permission]}}
