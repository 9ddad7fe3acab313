// RUN: %verify %s

void fill(int *a, int n, int value)
//@ requires a[0..n] |-> ?before;
//@ ensures a[0..n] |-> ?after &*& forall_(int at; at < 0 || n <= at || nth(at, after) == value);
{
  for (int i = 0; i < n; i++)
  //@ invariant 0 <= i &*& a[0..n] |-> ?now &*& forall_(int j; j < 0 || i <= j || n <= j || nth(j, now) == value);
  {
    a[i] = value;
  }
}

int third(int *a)
//@ requires a[0..4] |-> ?items &*& forall_(int i; 0 <= i && i < 3 ? nth(i, items) > 0 : true);
//@ ensures a[0..4] |-> items &*& result > 0;
{
  return a[2];
}

int fourth(int *a)
//@ requires a[0..4] |-> ?items &*& forall_(int i; 0 <= i && i < 3 ? nth(i, items) > 0 : true);
//@ ensures a[0..4] |-> items &*& result > 0; // expected-error {{[geist-postcondition]}}
{
  return a[3];
}

//@ fixpoint int f(int x);
//@ fixpoint int g(int x, int y);
//@ fixpoint bool is_positive(int x) { return forall_(int y; 0 < g(x, y)); }

//@ lemma void own_row() requires is_positive(1) == true; ensures 0 < g(1, 7); {}
//@ lemma void other_row() requires is_positive(2) == true;
//@   ensures is_positive(1) == true; {} // expected-error {{[geist-postcondition]}}

//@ lemma void from_one_value(int x) requires f(x) == 0;
//@   ensures forall_(int x; f(x) == 0); {} // expected-error {{[geist-postcondition]}}

//@ lemma void swap_nested() requires forall_(int x; forall_(int y; g(x, y) > 0));
//@   ensures forall_(int y; forall_(int x; g(x, y) > 0)) &*& g(1, 2) > 0; {}
//@ lemma void only_the_diagonal() requires forall_(int x; g(x, x) > 0);
//@   ensures forall_(int x; forall_(int y; g(x, y) > 0)); {} // expected-error {{[geist-postcondition]}}

// Each x has a counterexample of its own.
//@ lemma void one_for_all() requires forall_(int x; g(x, x) > 0 && !forall_(int y; y != x || g(x, y) <= 0));
//@   ensures false; {} // expected-error {{[geist-postcondition]}}

// Instances that match the trigger again come to an end.
//@ lemma void rising() requires forall_(int i; f(i) <= f(i + 1)); ensures f(0) <= f(3); {}
//@ lemma void falling() requires forall_(int i; f(i) <= f(i + 1));
//@   ensures f(3) <= f(0); {} // expected-error {{[geist-postcondition]}}

//@ lemma void unbounded() requires true;
//@   ensures forall_(char c; c < 1000); {} // expected-error {{[geist-postcondition]}}
