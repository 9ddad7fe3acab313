// RUN: %verify %s

#include <limits.h>

int add(int n)
//@ requires n < INT_MAX;
//@ ensures result == n + 1;
{
  return n + 1;
}

int add_wrong(int n)
//@ requires n <= INT_MAX;
//@ ensures result == n + 1;
{
  // expected-error-re@+1 {{'n + 1' may not fit in 'int': it may be above 2147483647{{.*}}[geist-overflow]}}
  return n + 1;
}

int subtract(int n)
//@ requires n > INT_MIN;
//@ ensures result == n - 1;
{
  return n - 1;
}

int subtract_wrong(int n)
//@ requires n >= INT_MIN;
//@ ensures result == n - 1;
{
  // expected-error-re@+1 {{'n - 1' may not fit in 'int': it may be below -2147483648{{.*}}[geist-overflow]}}
  return n - 1;
}

int multiply(int n)
//@ requires 0 <= n &*& n <= 1073741823;
//@ ensures result == 2 * n;
{
  return n * 2;
}

int multiply_wrong(int n)
//@ requires 0 <= n &*& n <= 1073741824;
//@ ensures result == 2 * n;
{
  // expected-error-re@+1 {{'n * 2' may not fit{{.*}}[geist-overflow]}}
  return n * 2;
}

int negate(int n)
//@ requires n != INT_MIN;
//@ ensures result == -n;
{
  return -n;
}

int negate_wrong(int n)
//@ requires true;
//@ ensures result == -n;
{
  // expected-error-re@+1 {{'-n' may not fit{{.*}}[geist-overflow]}}
  return -n;
}

void increment(int *p)
//@ requires *p |-> ?v &*& v < INT_MAX;
//@ ensures *p |-> v + 1;
{
  ++*p;
}

void increment_wrong(int *p)
//@ requires *p |-> ?v &*& v <= INT_MAX;
//@ ensures *p |-> v + 1;
{
  // expected-error-re@+1 {{may not fit in 'int'{{.*}}[geist-overflow]}}
  ++*p;
}

int postfix(int n)
//@ requires n == 4;
//@ ensures result == 4;
{
  return n--;
}

int postfix_wrong(int n)
//@ requires n == 4;
// expected-error-re@+1 {{cannot prove 'result == 3'{{.*}}[geist-postcondition]}}
//@ ensures result == 3;
{
  return n--;
}

short compound(short n)
//@ requires n <= 32765;
//@ ensures result == n + 2;
{
  n += 2;
  return n;
}

short compound_wrong(short n)
//@ requires n <= 32766;
//@ ensures result == n + 2;
{
  // expected-error-re@+1 {{may not fit in 'short'{{.*}}[geist-overflow]}}
  n += 2;
  return n;
}

unsigned unsigned_difference(unsigned a, unsigned b)
//@ requires b <= a;
//@ ensures result == a - b;
{
  return a - b;
}

unsigned unsigned_difference_wrong(unsigned a, unsigned b)
//@ requires true;
//@ ensures result == a - b;
{
  // expected-error-re@+1 {{may be below 0; write '/*@ truncating{{.*}}[geist-overflow]}}
  return a - b;
}

signed char narrow(int n)
//@ requires -128 <= n &*& n <= 127;
//@ ensures result == n;
{
  return (signed char)n;
}

signed char narrow_wrong(int n)
//@ requires -128 <= n &*& n <= 128;
//@ ensures result == n;
{
  // expected-error-re@+1 {{may be above 127{{.*}}[geist-overflow]}}
  return (signed char)n;
}

unsigned change_sign(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  return n;
}

unsigned change_sign_wrong(int n)
//@ requires n >= -1;
//@ ensures result == n;
{
  // expected-error-re@+1 {{may be below 0{{.*}}[geist-overflow]}}
  return n;
}

long long widen_first(int a, int b)
//@ requires true;
//@ ensures result == a + b;
{
  return (long long)a + b;
}

long long widen_first_wrong(int a, int b)
//@ requires true;
//@ ensures result == a + b;
{
  // expected-error-re@+1 {{'a + b' may not fit in 'int'{{.*}}[geist-overflow]}}
  return a + b;
}

int guarded(int n)
//@ requires true;
//@ ensures true;
{
  return n < 10 && n + 1 > 0;
}

int guarded_wrong(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'n + 1' may not fit{{.*}}[geist-overflow]}}
  return n < 10 || n + 1 > 0;
}

_Bool to_bool(int n)
//@ requires n == 256;
//@ ensures result == true;
{
  return n;
}

_Bool to_bool_wrong(int n)
//@ requires n == 256;
// expected-error-re@+1 {{cannot prove{{.*}}[geist-postcondition]}}
//@ ensures result == false;
{
  return n;
}

void ghost_integers_are_unbounded(int n)
//@ requires n == INT_MAX;
//@ ensures true;
{
  //@ assert n + 1 > n;
}

void ghost_integers_are_unbounded_wrong(int n)
//@ requires n == INT_MAX;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot prove 'n + 1 < n'{{.*}}[geist-assert]}}
  //@ assert n + 1 < n;
}
