// RUN: %verify %s

// One fault gives one error. What depends on it is left unverified, and the rest is verified.

//@ predicate outer(int n) = inner(n);
//@ predicate inner(int n) = n == nothing; // expected-error {{unknown name 'nothing'}}

//@ lemma void about_outer() requires outer(1); ensures false; {}
//@ lemma void calls_it() requires true; ensures false; { about_outer(); }

//@ inductive endless = endless(endless); // expected-error {{[geist-ill-founded]}}
//@ lemma void about_endless(endless e) requires true; ensures false; {}

//@ box_class gauge(int n) {
//@   invariant n == nil; // expected-error {{[geist-type]}}
//@   handle_predicate reading(int m) { invariant m <= n; }
//@ }
//@ predicate seen(int m) = reading(_, _, m);

void needs_outer(void);
//@ requires outer(2);
//@ ensures true;

void calls_broken(void)
//@ requires true;
//@ ensures true;
{
  needs_outer();
}

void binds_in_error(void)
//@ requires true;
//@ ensures true;
{
  //@ assert missing(?v) &*& v > 0; // expected-error {{unknown predicate or function 'missing'}}
  //@ assert v + 1 > 0;
}

void unsupported_statement(int n)
//@ requires true;
//@ ensures true;
{
  //@ int cells[2]; // expected-error {{[geist-unsupported]}}
  //@ assert cells[0] == 0;
}

void still_verified(void)
//@ requires true;
//@ ensures true;
{
  //@ assert false; // expected-error {{[geist-assert]}}
}
