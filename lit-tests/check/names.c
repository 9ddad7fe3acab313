// RUN: %verify %s

#include <stdlib.h>

enum { capacity = 8 };
int total;

// Types, functions and predicates each have their own names.
//@ inductive shape = shape(int side);
//@ predicate shape(shape s;) = s.side > 0;

// The program's 'tail' does not disturb the library's.
//@ fixpoint int tail(int n) { return n + 1; }

//@ predicate early(int n) = late(n);
//@ predicate late(int n) = n < capacity;

//@ lemma void scopes(list<int> xs)
//@   requires true;
//@   ensures tail(1) == 2 &*& abs(-3) == 3 &*& length(cons(1, nil)) == 1;
//@ {
//@ }

//@ predicate misspelt(list<int> xs) = lenght(xs) == 0; // expected-error {{unknown predicate or function 'lenght'; did you mean 'length'? [geist-name]}}
//@ predicate bad_variable(int amount) = amuont == 0; // expected-error {{unknown name 'amuont'; did you mean 'amount'? [geist-name]}}
//@ predicate bad_type(shaep s); // expected-error {{unknown type 'shaep'}}
//@ predicate twins(int a, int a); // expected-error {{two parameters are named 'a' [geist-name]}}
//@ predicate per_thread() = currentThread == 0; // expected-error {{cannot use 'currentThread'}}
//@ predicate hides(int *p, int v) = *p |-> ?v; // expected-error {{'?v' would hide the variable 'v'}}
//@ predicate one_branch(int *p) = (p == 0 ? true : *p |-> ?held) &*& held > 0; // expected-error {{unknown name 'held'}}

// A C function does not hide the fixpoint of its name from a call.
int length(int n)
//@ requires total |-> ?t &*& exists(currentThread) &*& n == length(cons(t, nil));
//@ ensures total |-> t &*& exists(currentThread) &*& result == 1;
{
  //@ assert t == total;
  return n;
}

void no_result(void);
//@ requires true;
//@ ensures result == 0; // expected-error {{'result' exists only in the postcondition}}

void block_scope(int *p)
//@ requires *p |-> ?first;
//@ ensures *p |-> first;
{
  {
    //@ assert *p |-> ?inner;
    //@ assert inner == first;
  }
  //@ assert inner == first; // expected-error {{unknown name 'inner'}}
}

void declared_twice(void)
//@ requires true;
//@ ensures true;
{
  //@ int steps = 0;
  //@ int steps = 1; // expected-error {{redefinition of 'steps' [geist-name]}}
}
