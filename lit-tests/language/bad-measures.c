// RUN: %verify %s

//@ fixpoint int skips(int n) { return n == 0 ? 0 : skips(n - 2); } // expected-error {{[geist-termination]}}
//@ fixpoint int in_test(int n) decreases n;
//@ { return in_test(n) == 0 ? 1 : 0; } // expected-error {{[geist-termination]}}
//@ fixpoint bool wrong_side(int n) decreases n;
//@ { return n > 0 || !wrong_side(n - 1); } // expected-error {{[geist-termination]}}
//@ fixpoint int nested(int n) decreases n;
//@ { return n == 0 ? 1 : nested(nested(n - 1)) + 1; } // expected-error {{[geist-termination]}}
//@ fixpoint bool quantified(int n) decreases n;
//@ { return !forall_(int m; quantified(m)); } // expected-error {{[geist-termination]}}
//@ fixpoint int circular(int n) decreases circular(n); // expected-error {{the measure of 'circular' cannot use it}}
//@ { return 0; }
//@ fixpoint int apply(fixpoint(int, int) f, int n) { return f(n); }
//@ fixpoint int escapes(int n) decreases n;
//@ { return apply(escapes, n) + 1; } // expected-error {{cannot use itself as a value}}

// The equation does not help with its own proof.
//@ fixpoint_auto int absurd(int n) decreases 0;
//@ { return absurd(n) + 1; } // expected-error {{[geist-termination]}}
