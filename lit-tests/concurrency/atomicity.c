// RUN: %verify %s

#include <stdlib.h>
#include <threading.h>

int swap(int *cell, int value);
//@ requires *cell |-> ?old;
//@ ensures *cell |-> value &*& result == old;

//@ predicate_ctor even(int *cell)() = *cell |-> ?v &*& v % 2 == 0;

struct view { int *cell; };

int life(void)
//@ requires true;
//@ ensures result % 2 == 0;
{
  int cell = 0;
  //@ close even(&cell)();
  //@ create_atomic_space(even(&cell));
  //@ atomically (even(&cell)) {
  int old = swap(&cell, 2);
  //@ }
  //@ dispose_atomic_space(even(&cell));
  //@ open even(&cell)();
  return old;
}

int in_conditions(int *cell)
//@ requires [?f]atomic_space(even(cell));
//@ ensures [f]atomic_space(even(cell)) &*& result % 2 == 0;
{
  //@ int last = 0;
  //@ atomically (even(cell)) { step(); last = result; }
  while (swap(cell, 2) != 4)
  //@ invariant [f]atomic_space(even(cell));
  {}
  //@ assert last == 4;
  //@ atomically (even(cell));
  return swap(cell, 0);
}

void loop_forgets(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ int rounds = 0;
  //@ atomically (even(cell)) { step(); rounds++; }
  while (swap(cell, 2) != 4)
  //@ invariant true;
  {}
  //@ assert rounds == 1; // expected-error {{[geist-assert]}}
}

int returns_inside(int *cell, int value)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell)) {
  return swap(cell, value); // expected-error {{[geist-invariant]}}
  //@ }
}

void not_opened(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  swap(cell, 2); // expected-error {{[geist-precondition]}}
}

void two_steps(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell)) {
  swap(cell, 1);
  swap(cell, 2); // expected-error-re {{second step{{.*}}[geist-atomicity]}}
  //@ }
}

void two_in_one_statement(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell));
  swap(cell, swap(cell, 1)); // expected-error {{[geist-atomicity]}}
}

void no_step(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell)); // expected-error {{[geist-syntax]}}
  *cell = 2;
}

void plain(int *cell, int how)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell)) {
  if (how == 0)
    *cell = 2; // expected-error-re {{cannot write '*cell'{{.*}}[geist-atomicity]}}
  else if (how == 1)
    how = *cell; // expected-error-re {{cannot read '*cell'{{.*}}[geist-atomicity]}}
  else
    swap(cell, *cell); // expected-error {{[geist-atomicity]}}
  //@ }
}

void own_operands(struct view *v)
//@ requires v->cell |-> ?cell &*& [_]atomic_space(even(cell));
//@ ensures v->cell |-> cell;
{
  //@ atomically (even(cell)) {
  swap(v->cell, 2);
  //@ }
  //@ atomically (even(cell)) {
  swap(v->cell, 2);
  int *late = v->cell; // expected-error {{[geist-atomicity]}}
  //@ }
}

static void twice(int *cell)
//@ requires *cell |-> ?old;
//@ ensures *cell |-> 2;
{
  swap(cell, 1);
  swap(cell, 2);
}

static inline void once(int *cell)
//@ requires *cell |-> ?old;
//@ ensures *cell |-> 2;
//@ atomic;
{
  int values[1] = {2};
  swap(cell, values[0]);
}

void claims_once(int *cell)
//@ requires *cell |-> ?old;
//@ ensures *cell |-> 2;
//@ atomic;
{
  swap(cell, 1);
  *cell = 2; // expected-error {{[geist-atomicity]}}
}

void promised(void);
//@ requires true; ensures true; atomic; // expected-error {{[geist-function-type]}}
void promised(void) //@ requires true; ensures true;
{}

void calls(int *cell, struct mutex *m, int how)
//@ requires [_]atomic_space(even(cell)) &*& [_]mutex(m, _);
//@ ensures true;
{
  //@ atomically (even(cell)) {
  if (how == 0)
    once(cell);
  else if (how == 1)
    twice(cell); // expected-error-re {{cannot call 'twice'{{.*}}[geist-atomicity]}}
  else if (how == 2)
    abort(); // expected-error {{[geist-atomicity]}}
  else if (how == 3)
    mutex_acquire(m); // expected-error {{[geist-atomicity]}}
  else
    while (how) // expected-error {{[geist-atomicity]}}
    //@ invariant true;
    {}
  //@ }
}

void jumps_in(int *cell, int how)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  switch (how) {
  case 0:
    //@ atomically (even(cell)) {
  case 1: // expected-error {{[geist-erasure]}}
    swap(cell, 2);
    //@ }
  }
}

void under_ghost_condition(int *cell)
//@ requires [_]atomic_space(even(cell)) &*& exists<bool>(?b);
//@ ensures true;
{
  //@ if (b) { atomically (even(cell)) {
  swap(cell, 2); // expected-error {{[geist-erasure]}}
  //@ } }
}

// The C library's functions are no steps, whoever declares them.
void *memset(void *bytes, int value, size_t count);
//@ requires true; ensures true;

void fills(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell));
  memset(cell, 0, 0); // expected-error {{[geist-atomicity]}}
}

// One prototype that denies it is enough.
void slow(void);
//@ requires true; ensures true;
void slow(void);
//@ requires true; ensures true; not_atomic;

void calls_slow(int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell));
  slow(); // expected-error {{[geist-atomicity]}}
}
