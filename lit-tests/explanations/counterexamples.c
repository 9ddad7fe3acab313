// RUN: not %geist -fsyntax-only -w -ferror-limit=0 -fno-caret-diagnostics -fplugin-arg-geist-gate %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=counterexample:
#include <assert.h>

void one_value(int n)
//@ requires 0 <= n;
//@ ensures true;
{
  assert(n != 4711);
}
// CHECK: cannot prove 'n != 4711'
// CHECK-NEXT: note: counterexample: n = 4711{{$}}

int only_the_failed_conjunct(int low, int high, int unrelated)
//@ requires 10 <= low &*& low <= high &*& 0 < unrelated;
//@ ensures 0 <= result && result < high;
{
  return low;
}
// CHECK: cannot prove 'result < high'
// CHECK-NEXT: note: counterexample: result = 10, high = 10{{$}}

int overflow(int a, int b)
//@ requires 0 <= a &*& 0 <= b;
//@ ensures true;
{
  return a + b;
}
// CHECK: note: counterexample: a = 1, b = 2147483647{{$}}

int product(int a, int b)
//@ requires 0 <= a &*& 0 <= b;
//@ ensures true;
{
  return a * b;
}
// CHECK: note: counterexample: a = 2, b = 1073741824{{$}}

int square(int a)
//@ requires 0 <= a;
//@ ensures true;
{
  return a * a;
}
// CHECK: note: counterexample: a = 46341{{$}}

int division(int a, int b)
//@ requires 0 <= a &*& 0 <= b;
//@ ensures true;
{
  return a / (b - 7);
}
// CHECK: note: counterexample: b = 7{{$}}

unsigned shift(unsigned by)
//@ requires by <= 32;
//@ ensures true;
{
  return 1u >> by;
}
// CHECK: note: counterexample: by = 32{{$}}

void bits(unsigned a, unsigned b)
//@ requires true;
//@ ensures true;
{
  assert((a | b) == (a ^ b));
}
// CHECK: note: counterexample: a = 1, b = 1{{$}}

int past_the_end(int *a, int i)
//@ requires a[0..100] |-> ?values &*& 0 <= i &*& i <= 100;
//@ ensures a[0..100] |-> values;
{
  return a[i];
}
// CHECK: note: counterexample: i = 100{{$}}

void element(int *a, int n, int i)
//@ requires a[0..n] |-> ?values &*& 20 <= i &*& i < n;
//@ ensures a[0..n] |-> values;
{
  assert(a[i] != 5);
}
// CHECK: note: counterexample: i = 20, a[i] = 5{{$}}

struct stock {
  int count;
};

void field(struct stock *p)
//@ requires p->count |-> ?n &*& 0 <= n;
//@ ensures p->count |-> ?m &*& 0 <= m;
{
  p->count--;
}
// CHECK: note: counterexample: m = -1{{$}}
// CHECK: counterexamples.c:[[@LINE-3]]:3: note: 'p->count' got its value here

void read_field(struct stock *p, struct stock copy)
//@ requires p->count |-> ?n &*& 3 <= n;
//@ ensures p->count |-> n;
{
  assert(p->count != copy.count);
}
// CHECK: note: counterexample: p->count = 3, copy.count = 3{{$}}

void take_some(int n);
//@ requires 0 <= n;
//@ ensures true;

void in_the_names_of_the_caller(int n)
//@ requires 0 <= n;
//@ ensures true;
{
  take_some(n - 1);
}
// CHECK: note: counterexample: n = 0{{$}}

void assigned_parameter(int n)
//@ requires 0 <= n;
//@ ensures true;
{
  n = n - 10;
  assert(n != 5);
}
// CHECK: note: counterexample: n = 5{{$}}

void bad_swap(int *a, int n, int i, int j)
//@ requires a[0..n] |-> ?before &*& 0 <= i && i < n && 0 <= j && j < n;
//@ ensures a[0..n] |-> ?after &*& nth(j, after) == nth(i, before);
{
  a[i] = a[j];
  a[j] = a[i];
}
// CHECK: note: counterexample: i = 0, j = 1, before = {0, 1}, after = {1, 1}{{$}}

void by_the_path(int n)
//@ requires true;
//@ ensures true;
{
  if (n > 41)
    assert(0);
}
// CHECK: note: counterexample: n = 42{{$}}

/*@
fixpoint int total(list<int> items) {
  switch (items) {
    case nil: return 0;
    case cons(first, rest): return first + total(rest);
  }
}

lemma void short_list(list<int> items)
  requires length(items) > 1;
  ensures total(items) != 3;
{}
@*/
// CHECK: note: counterexample: items = {0, 3}{{$}}

// Z3 has a model for each of these, because it does no induction and splits no value into cases.
/*@
lemma void true_by_induction(list<int> front, list<int> back)
  requires true;
  ensures total(append(front, back)) == total(front) + total(back);
{}

fixpoint int unknown(int n);

lemma void no_definition(int n)
  requires true;
  ensures unknown(n) == n;
{}

lemma void impossible_path(list<int> items, int n)
  requires total(append(items, {1})) == total(items);
  ensures n == 0;
{}
@*/
// CHECK: cannot prove 'total(append(front, back)) ==
// CHECK-NEXT: note: no counterexample was found
// CHECK: cannot prove 'unknown(n) == n'
// CHECK-NEXT: note: no counterexample was found
// CHECK: cannot prove 'n == 0'

/*@
box_class gauge(int *cell) {
  invariant *cell |-> ?level;
  action drain(int amount); requires 0 < amount; ensures level == old_level - amount;
  handle_predicate at_least(int floor) { invariant floor <= level; }
}
@*/
// CHECK: the action 'drain' may falsify the handle 'at_least'
// CHECK-NEXT: note: counterexample: level = 0 before the action and level = -1 after it, with floor = 0{{$}}
