// RUN: %verify %s

//@ fixpoint_auto int triangle(int n) { return n == 0 ? 0 : n + triangle(n - 1); }
//@ lemma void small() requires true; ensures triangle(3) == 6; {}
//@ lemma void below_zero() requires true;
//@   ensures triangle(-1) == -1 + triangle(-2); {} // expected-error {{[geist-postcondition]}}

//@ fixpoint int halvings(int n) decreases n; { return n <= 1 ? 0 : 1 + halvings(n / 2); }
//@ lemma void by_hand() requires true; ensures halvings(2) == 1; { halvings_def(2); halvings_def(1); }
//@ lemma void not_by_itself() requires true;
//@   ensures halvings(1) == 0; {} // expected-error {{[geist-postcondition]}}
//@ lemma void outside() requires true; ensures true;
//@ { halvings_def(-1); } // expected-error {{[geist-precondition]}}

//@ fixpoint bool all_small(int n) decreases n; { return n == 0 || n < 9 && all_small(n - 1); }

//@ fixpoint_auto int same(int n) decreases n;
//@ { return same(n) + 1; } // expected-error {{'n' is smaller in this recursive call, and still not negative [geist-termination]}}
