// RUN: %verify -fwrapv %s

#include <limits.h>

int add(int n)
//@ requires n == INT_MAX;
//@ ensures result == INT_MIN;
{
  return n + 1;
}

int add_wrong(int n)
//@ requires n == INT_MAX;
// expected-error-re@+1 {{cannot prove 'result == n + 1'{{.*}}[geist-postcondition]}}
//@ ensures result == n + 1;
{
  return n + 1;
}

int negate(int n)
//@ requires n == INT_MIN;
//@ ensures result < 0;
{
  return -n;
}

int negate_wrong(int n)
//@ requires n == INT_MIN;
// expected-error-re@+1 {{cannot prove 'result > 0'{{.*}}[geist-postcondition]}}
//@ ensures result > 0;
{
  return -n;
}

int multiply(int n)
//@ requires n == 65536;
//@ ensures result == 0;
{
  return n * 65536;
}

int multiply_wrong(int n)
//@ requires n == 65536;
// expected-error-re@+1 {{cannot prove 'result > 0'{{.*}}[geist-postcondition]}}
//@ ensures result > 0;
{
  return n * 65536;
}

int division_still_traps(int n)
//@ requires n != INT_MIN;
//@ ensures true;
{
  return n / -1;
}

int division_still_traps_wrong(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{smallest value by -1{{.*}}[geist-overflow]}}
  return n / -1;
}
