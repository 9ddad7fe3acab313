// RUN: %verify %s

int read_or(int *p, int otherwise)
//@ requires p == 0 ? ensures result == otherwise : *p |-> ?v &*& ensures *p |-> v &*& result == v;
//@ ensures false;
{
  return p ? *p : otherwise;
}

int caller(int *p)
//@ requires *p |-> 3;
//@ ensures *p |-> 3 &*& result == 7;
{
  int first = read_or(p, 0);
  return first + read_or(0, 4);
}

int wrong_caller(int *p)
//@ requires *p |-> 3;
//@ ensures *p |-> 3 &*& result == 4; // expected-error {{[geist-postcondition]}}
{
  return read_or(p, 4);
}

int wrong_body(int n)
//@ requires n > 0 ? ensures result == 1 : true; // expected-error {{[geist-postcondition]}}
//@ ensures result == 0;
{
  return 0;
}

int wrong_elsewhere(int n)
//@ requires n > 0 ? ensures result == 1 : true;
//@ ensures result == 0; // expected-error {{[geist-postcondition]}}
{
  return 1;
}

//@ lemma int first(list<int> items)
//@   requires switch (items) { case nil: return false; case cons(h, t): return ensures result == h; };
//@   ensures true;
//@ { return head(items); }
//@ lemma void use_first() requires true; ensures true; { int x = first({5, 6}); assert x == 5; }

void not_last(int n);
//@ requires (n > 0 ? ensures false : true) &*& n < 5; // expected-error {{nothing may follow}}
//@ ensures true;

//@ predicate misplaced() = ensures true; // expected-error {{only at the end of a precondition [geist-syntax]}}
