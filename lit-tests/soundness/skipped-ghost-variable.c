// RUN: %verify %s
// A ghost variable whose declaration a path has skipped has no value. An assertion must not give it
// one, least of all after a join with a path on which it has another.
#include <stdatomic.h>

//@ predicate_ctor shared(atomic_int *cell)() = *cell |-> ?value;

void after_an_expression(atomic_int *cell, int flag)
//@ requires [_]atomic_space(shared(cell));
//@ ensures true;
{
  //@ atomically (shared(cell)) { int one = 1; step(); }
  int seen = flag && atomic_load(cell);
  // expected-error@+2 {{[geist-uninitialized]}}
  // expected-error@+1 {{[geist-assert]}}
  //@ assert one == 5;
}

void where_it_was_declared(atomic_int *cell, int flag)
//@ requires [_]atomic_space(shared(cell));
//@ ensures true;
{
  //@ atomically (shared(cell)) { int one = 1; step(); }
  int seen = flag && atomic_load(cell);
  //@ if (flag != 0) assert one == 1;
}

void after_a_joined_condition(atomic_int *cell, int flag)
//@ requires [_]atomic_space(shared(cell));
//@ ensures true;
{
  //@ atomically (shared(cell)) { int one = 1; step(); }
  if (flag && atomic_load(cell)) {
  }
  // expected-error@+2 {{[geist-uninitialized]}}
  // expected-error@+1 {{[geist-assert]}}
  //@ assert one == 5;
}

void as_a_value(int *cell)
//@ requires *cell |-> 5;
//@ ensures *cell |-> 5;
{
  goto end;
  //@ int one = 1;
end:;
  // expected-error@+2 {{[geist-uninitialized]}}
  // expected-error@+1 {{[geist-assert]}}
  //@ assert *cell |-> one;
}

void as_a_fraction(int *cell)
//@ requires [1/2]*cell |-> 5;
//@ ensures [1/2]*cell |-> 5;
{
  goto end;
  //@ real all = 1;
end:;
  // expected-error@+2 {{[geist-uninitialized]}}
  // expected-error@+1 {{[geist-assert]}}
  //@ assert [all]*cell |-> 5;
}

typedef void task(void);
//@ requires true;
//@ ensures true;

void in_the_proof_of_a_function_type(void)
//@ requires true;
//@ ensures true;
{
  //@ int two = 2;
  goto end;
  //@ int one = 1;
end:;
  //@ produce_function_pointer_chunk task(in_the_proof_of_a_function_type)()() {
  //@   assert two == 2;
  // expected-error@+2 {{[geist-uninitialized]}}
  // expected-error@+1 {{[geist-assert]}}
  //@   assert one == 5;
  //@   call();
  //@ }
}
