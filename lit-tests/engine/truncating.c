// RUN: %verify %s

#include <limits.h>

unsigned sum(unsigned n)
//@ requires n == UINT_MAX;
//@ ensures result == 0;
{
  return /*@ truncating @*/ (n + 1);
}

unsigned sum_wrong(unsigned n)
//@ requires n == UINT_MAX;
//@ ensures result == 0;
{
  // expected-error-re@+1 {{if it is meant to wrap{{.*}}[geist-overflow]}}
  return (n + 1);
}

unsigned sum_wrong_2(unsigned n)
//@ requires n == UINT_MAX;
// expected-error-re@+1 {{cannot prove 'result == n + 1'{{.*}}[geist-postcondition]}}
//@ ensures result == n + 1;
{
  return /*@ truncating @*/ (n + 1);
}

signed char narrow(int n)
//@ requires n == 200;
//@ ensures result == -56;
{
  return /*@ truncating @*/ (signed char)n;
}

signed char narrow_wrong(int n)
//@ requires n == 200;
// expected-error-re@+1 {{cannot prove 'result == 200'{{.*}}[geist-postcondition]}}
//@ ensures result == 200;
{
  return /*@ truncating @*/ (signed char)n;
}

// Signed overflow is undefined, whatever the annotation says.
int signed_sum(int n)
//@ requires n < INT_MAX;
//@ ensures true;
{
  return /*@ truncating @*/ (n + 1);
}

int signed_sum_wrong(int n)
//@ requires n <= INT_MAX;
//@ ensures true;
{
  // expected-error-re@+1 {{may not fit in 'int'{{.*}}[geist-overflow]}}
  return /*@ truncating @*/ (n + 1);
}

unsigned char in_contract(int n)
//@ requires true;
//@ ensures result == truncating (unsigned char)n;
{
  return /*@ truncating @*/ (unsigned char)n;
}

unsigned char in_contract_wrong(int n)
//@ requires true;
// expected-error-re@+1 {{cannot prove{{.*}}[geist-postcondition]}}
//@ ensures result == (unsigned char)n;
{
  return /*@ truncating @*/ (unsigned char)n;
}
