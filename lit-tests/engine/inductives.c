// RUN: %verify %s

/*@
inductive tree = leaf | fork(tree, int, tree);
inductive either<a, b> = left(a) | right(b);
fixpoint int size(tree t) {
  switch (t) {
    case leaf: return 0;
    case fork(l, v, r): return size(l) + 1 + size(r);
  }
}
fixpoint int twice(int n) { return 2 * n; }
fixpoint int unknown(int n);
fixpoint b apply<a, b>(fixpoint(a, b) f, a x) { return f(x); }
fixpoint int plus(int a, int b) { return a + b; }
@*/

/*@
lemma void distinct(tree t)
  requires true;
  ensures fork(t, 1, t) != leaf;
{
}
@*/

// expected-error-re@+4 {{cannot prove 'fork(t, 1, t) == leaf'{{.*}}[geist-postcondition]}}
/*@
lemma void distinct_wrong(tree t)
  requires true;
  ensures fork(t, 1, t) == leaf;
{
}
@*/

/*@
lemma void injective(int a, int b)
  requires fork(leaf, a, leaf) == fork(leaf, b, leaf);
  ensures a == b;
{
}
@*/

// expected-error-re@+4 {{cannot prove 'a != b'{{.*}}[geist-postcondition]}}
/*@
lemma void injective_wrong(int a, int b)
  requires fork(leaf, a, leaf) == fork(leaf, b, leaf);
  ensures a != b;
{
}
@*/

/*@
lemma void unfolds()
  requires true;
  ensures size(fork(fork(leaf, 7, leaf), 8, leaf)) == 2;
{
}
@*/

// expected-error-re@+4 {{cannot prove 'size({{.*}}[geist-postcondition]}}
/*@
lemma void unfolds_wrong()
  requires true;
  ensures size(fork(fork(leaf, 7, leaf), 8, leaf)) == 3;
{
}
@*/

/*@
lemma void without_switch(int n)
  requires true;
  ensures twice(n) == n + n;
{
}
@*/

// expected-error-re@+4 {{cannot prove 'unknown(n) == n + n'{{.*}}[geist-postcondition]}}
/*@
lemma void without_switch_wrong(int n)
  requires true;
  ensures unknown(n) == n + n;
{
}
@*/

/*@
lemma void congruence(int a, int b)
  requires a == b;
  ensures unknown(a) == unknown(b);
{
}
@*/

// expected-error-re@+4 {{cannot prove 'unknown(a) == unknown(b)'{{.*}}[geist-postcondition]}}
/*@
lemma void congruence_wrong(int a, int b)
  requires a <= b;
  ensures unknown(a) == unknown(b);
{
}
@*/

/*@
lemma void as_value()
  requires true;
  ensures apply(twice, 3) == 6 &*& apply((plus)(1), 3) == 4;
{
}
@*/

// expected-error-re@+4 {{cannot prove 'apply({{.*}}[geist-postcondition]}}
/*@
lemma void as_value_wrong()
  requires true;
  ensures apply(twice, 3) == 6 &*& apply((plus)(1), 3) == 5;
{
}
@*/

/*@
lemma void induction(tree t)
  requires true;
  ensures size(t) >= 0;
{
  switch (t) {
    case leaf:
    case fork(l, v, r): induction(l); induction(r);
  }
}
@*/

// expected-error-re@+4 {{cannot prove 'size(t) >= 0'{{.*}}[geist-postcondition]}}
/*@
lemma void induction_wrong(tree t)
  requires true;
  ensures size(t) >= 0;
{
  switch (t) {
    case leaf:
    case fork(l, v, r): induction_wrong(l);
  }
}
@*/

/*@
lemma int every_case(either<int, bool> e)
  requires true;
  ensures result >= 0;
{
  switch (e) {
    case left(n): return abs(n);
    case right(b): return 0;
  }
}
@*/

// expected-error-re@+4 {{cannot prove 'result >= 0'{{.*}}[geist-postcondition]}}
/*@
lemma int every_case_wrong(either<int, bool> e)
  requires true;
  ensures result >= 0;
{
  switch (e) {
    case left(n): return n;
    case right(b): return 0;
  }
}
@*/

/*@
predicate slot(int *p, option<int> o) = switch (o) { case none: return emp; case some(v): return *p
|-> v; };
@*/

int switch_assertion(int *p)
//@ requires slot(p, ?o) &*& o != none;
//@ ensures slot(p, o) &*& result == the(o);
{
  //@ open slot(p, o);
  int seen = *p;
  //@ close slot(p, o);
  return seen;
}

int switch_assertion_wrong(int *p)
//@ requires slot(p, ?o);
//@ ensures slot(p, o) &*& result == the(o);
{
  //@ open slot(p, o);
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-permission]}}
  int seen = *p;
  //@ close slot(p, o);
  return seen;
}

/*@
lemma void pattern(list<int> xs)
  requires xs == cons(1, _);
  ensures true;
{
  assert xs == cons(?first, _) &*& first == 1;
}
@*/

// expected-error-re@+6 {{cannot prove{{.*}}[geist-assert]}}
/*@
lemma void pattern_wrong(list<int> xs)
  requires xs == nil;
  ensures true;
{
  assert xs == cons(?first, _) &*& first == 1;
}
@*/

/*@
lemma void any_keeps_values_apart(any a)
  requires a == boxed_int(1);
  ensures a != boxed_int(2);
{
}
@*/

// expected-error-re@+4 {{cannot prove{{.*}}[geist-postcondition]}}
/*@
lemma void any_keeps_values_apart_wrong(any a)
  requires a == boxed_int(1);
  ensures a != boxed_int(1);
{
}
@*/
