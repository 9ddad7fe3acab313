// RUN: %verify %s
// What a predicate's body says is known without an `open`.
#include <stdbool.h>

struct link { struct link *next; };

/*@
predicate chain(struct link *l, int n) =
    l == 0 ? n == 0 : 0 < n &*& l->next |-> ?next &*& chain(next, n - 1);

predicate small(int *p, int v) = *p |-> v &*& 0 <= v && v < 100;
predicate wrapped(int *p, int v) = small(p, v);
predicate half(int *p, int v) = [1/2]*p |-> v;
@*/

bool is_empty(struct link *l)
//@ requires chain(l, ?n);
//@ ensures chain(l, n) &*& result == (n == 0);
{
  return l == 0;
}

bool is_single(struct link *l)
//@ requires chain(l, ?n);
//@ ensures chain(l, n) &*& result == (n == 1); // expected-error {{[geist-postcondition]}}
{
  return l != 0;
}

int doubled(int *p, int v)
//@ requires wrapped(p, v);
//@ ensures wrapped(p, v) &*& result < 199;
{
  return 2 * v;
}

int doubled_too_tightly(int *p, int v)
//@ requires wrapped(p, v);
//@ ensures wrapped(p, v) &*& result < 198; // expected-error {{[geist-postcondition]}}
{
  return 2 * v;
}

void halves_agree(int *p)
//@ requires half(p, ?a) &*& half(p, ?b);
//@ ensures half(p, a) &*& half(p, b);
{
  //@ assert a == b;
}

void change(int *p);
//@ requires small(p, _);
//@ ensures small(p, _);

// The two chunks were never owned together.
void old_and_new(int *p)
//@ requires small(p, ?before);
//@ ensures small(p, _);
{
  change(p);
  //@ assert before < 100 &*& small(p, ?after);
  //@ assert before == after; // expected-error {{[geist-assert]}}
}

void one_cell_twice(int *p)
//@ requires small(p, _);
//@ ensures small(p, _);
{
  change(p);
  change(p);
  //@ assert false; // expected-error {{[geist-assert]}}
}

//@ predicate coin(bool heads) = true;
//@ predicate either(int n) = coin(?heads) &*& heads ? n == 1 : n == 2;

//@ lemma void one_of_the_cases()
//@     requires either(?n);
//@     ensures either(n) &*& n == 1 || n == 2;
//@ {
//@ }

//@ lemma void not_the_first_case()
//@     requires either(?n);
//@     ensures either(n) &*& n == 1; // expected-error {{[geist-postcondition]}}
//@ {
//@ }
