// RUN: %verify %s

#include <assert.h>

int half(int n);
//@ requires n >= 0 && n % 2 == 0;
//@ ensures 2 * result == n;

void reset(int *p);
//@ requires *p |-> _;
//@ ensures *p |-> 0;

void touch(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> ?w;

int unspecified(void);

int call(void)
//@ requires true;
//@ ensures result == 2;
{
  return half(4);
}

int call_wrong(void)
//@ requires true;
//@ ensures result == 2;
{
  // expected-error-re@+1 {{cannot prove '-4 >= 0', which the precondition of 'half' needs{{.*}}[geist-precondition]}}
  return half(-4);
}

int call_wrong_2(void)
//@ requires true;
//@ ensures result == 2;
{
  // expected-error-re@+1 {{cannot prove '3 % 2 == 0'{{.*}}[geist-precondition]}}
  return half(3);
}

void pass_chunk(int *p, int *q)
//@ requires *p |-> _;
//@ ensures *p |-> 0;
{
  reset(p);
}

void pass_chunk_wrong(int *p, int *q)
//@ requires *p |-> _;
//@ ensures *p |-> 0;
{
  // expected-error-re@+1 {{the precondition of 'reset' needs '*q |-> _'{{.*}}[geist-precondition]}}
  reset(q);
}

void frame(int *p, int *q)
//@ requires *p |-> 1 &*& *q |-> 2;
//@ ensures *p |-> _ &*& *q |-> 2;
{
  touch(p);
}

void frame_wrong(int *p, int *q)
//@ requires *p |-> 1 &*& *q |-> 2;
// expected-error-re@+1 {{needs '*q |-> 2'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> _ &*& *q |-> 2;
{
  touch(q);
}

void pass_uninitialized(void)
//@ requires true;
//@ ensures true;
{
  int cell = 0;
  touch(&cell);
}

void pass_uninitialized_wrong(void)
//@ requires true;
//@ ensures true;
{
  int cell;
  // expected-error-re@+1 {{the precondition of 'touch' needs{{.*}}it may be uninitialized{{.*}}[geist-uninitialized]}}
  touch(&cell);
}

int parameters_mean_their_first_value(int n)
//@ requires n == 1;
//@ ensures result == n + 1;
{
  n = 2;
  return n;
}

int parameters_mean_their_first_value_wrong(int n)
//@ requires n == 1;
// expected-error-re@+1 {{cannot prove 'result == n'{{.*}}[geist-postcondition]}}
//@ ensures result == n;
{
  n = 2;
  return n;
}

void conditional(int *p)
//@ requires p == 0 ? emp : *p |-> _;
//@ ensures p == 0 ? emp : *p |-> 0;
{
  if (p)
    reset(p);
}

void conditional_wrong(int *p)
//@ requires p == 0 ? emp : *p |-> _;
//@ ensures p == 0 ? emp : *p |-> 0;
{
  // expected-error-re@+1 {{the pointer is null{{.*}}[geist-precondition]}}
  reset(p);
}

void missing_chunk(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> 0;
{}

void missing_chunk_wrong(int *p)
//@ requires true;
// expected-error-re@+1 {{the postcondition of 'missing_chunk_wrong' needs '*p |-> 0'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> 0;
{}

int no_contract(void)
//@ requires true;
//@ ensures true;
{
  return half(0);
}

int no_contract_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot call 'unspecified': it has no contract{{.*}}[geist-no-contract]}}
  return unspecified();
}

int falls_off(int n)
//@ requires n > 0;
//@ ensures true;
{
  if (n > 0)
    return 1;
}

int falls_off_wrong(int n)
//@ requires true;
//@ ensures true;
{
  if (n > 0)
    return 1;
  // expected-error-re@+1 {{'falls_off_wrong' may get here without returning a value{{.*}}[geist-return]}}
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{}

void c_assert(int n)
//@ requires n > 0;
//@ ensures true;
{
  assert(n > 0);
}

void c_assert_wrong(int n)
//@ requires n > -1;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot prove 'n > 0'{{.*}}[geist-assert]}}
  assert(n > 0);
}

void ghost_assert_keeps_chunks(int *p)
//@ requires *p |-> 1;
//@ ensures *p |-> 1;
{
  //@ assert *p |-> ?v &*& v == 1;
}

void ghost_assert_keeps_chunks_wrong(int *p)
//@ requires *p |-> 1;
//@ ensures *p |-> 1;
{
  // expected-error-re@+1 {{this assertion needs{{.*}}[geist-assert]}}
  //@ assert *(p + 1) |-> ?v &*& v == 1;
}

int recursive(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  if (n == 0)
    return 0;
  return recursive(n - 1) + 1;
}

int recursive_wrong(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  if (n == 0)
    return 0;
  // expected-error-re@+1 {{cannot prove '(n - 2) >= 0'{{.*}}[geist-precondition]}}
  return recursive_wrong(n - 2) + 1;
}
