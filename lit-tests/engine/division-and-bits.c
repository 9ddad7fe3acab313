// RUN: %verify %s

#include <limits.h>

int divide(int n, int d)
//@ requires d > 0;
//@ ensures true;
{
  return n / d;
}

int divide_wrong(int n, int d)
//@ requires d >= 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'d' may be zero{{.*}}[geist-division-by-zero]}}
  return n / d;
}

int divide_wrong_2(int n, int d)
//@ requires d != 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'n / d' may divide its type's smallest value by -1{{.*}}[geist-overflow]}}
  return n / d;
}

int modulo(int n, int d)
//@ requires d > 0;
//@ ensures true;
{
  return n % d;
}

int modulo_wrong(int n, int d)
//@ requires d >= 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'d' may be zero{{.*}}[geist-division-by-zero]}}
  return n % d;
}

int modulo_wrong_2(int n, int d)
//@ requires d != 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'n % d' may divide its type's smallest value by -1{{.*}}[geist-overflow]}}
  return n % d;
}

unsigned divide_in_place(unsigned n, unsigned d)
//@ requires d != 0;
//@ ensures true;
{
  n /= d;
  return n;
}

unsigned divide_in_place_wrong(unsigned n, unsigned d)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'d' may be zero{{.*}}[geist-division-by-zero]}}
  n /= d;
  return n;
}

int rounds_to_zero(int n, int d)
//@ requires n == -7 &*& d == -2;
//@ ensures result == 3;
{
  return n / d;
}

int rounds_to_zero_wrong(int n, int d)
//@ requires n == -7 &*& d == -2;
// expected-error-re@+1 {{cannot prove 'result == 4'{{.*}}[geist-postcondition]}}
//@ ensures result == 4;
{
  return n / d;
}

int sign_of_remainder(int n)
//@ requires n == -7;
//@ ensures result == -1;
{
  return n % 2;
}

int sign_of_remainder_wrong(int n)
//@ requires n == -7;
// expected-error-re@+1 {{cannot prove 'result == 1'{{.*}}[geist-postcondition]}}
//@ ensures result == 1;
{
  return n % 2;
}

unsigned left_amount(int by)
//@ requires 0 <= by &*& by < 32;
//@ ensures result >= 1;
{
  return 1u << by;
}

unsigned left_amount_wrong(int by)
//@ requires 0 <= by &*& by <= 32;
//@ ensures result >= 1;
{
  // expected-error-re@+1 {{may shift by a negative amount, or by its type's width{{.*}}[geist-shift]}}
  return 1u << by;
}

unsigned left_amount_wrong_2(int by)
//@ requires by < 32;
//@ ensures result >= 1;
{
  // expected-error-re@+1 {{may shift by a negative amount, or by its type's width{{.*}}[geist-shift]}}
  return 1u << by;
}

unsigned right_amount(unsigned n, int by)
//@ requires 0 <= by &*& by < 32;
//@ ensures true;
{
  return n >> by;
}

unsigned right_amount_wrong(unsigned n, int by)
//@ requires 0 <= by &*& by <= 32;
//@ ensures true;
{
  // expected-error-re@+1 {{'n >> by' may shift by{{.*}}[geist-shift]}}
  return n >> by;
}

int left_value(int n)
//@ requires 0 <= n &*& n < 1073741824;
//@ ensures result == 2 * n;
{
  return n << 1;
}

int left_value_wrong(int n)
//@ requires -1 <= n &*& n < 8;
//@ ensures result == 2 * n;
{
  // expected-error-re@+1 {{'n' may be negative, and is shifted left{{.*}}[geist-shift]}}
  return n << 1;
}

int left_value_wrong_2(int n)
//@ requires 0 <= n &*& n <= 1073741824;
//@ ensures result == 2 * n;
{
  // expected-error-re@+1 {{'n << 1' may not fit{{.*}}[geist-overflow]}}
  return n << 1;
}

int right_rounds_down(int n)
//@ requires n == -7;
//@ ensures result == -4;
{
  return n >> 1;
}

int right_rounds_down_wrong(int n)
//@ requires n == -7;
// expected-error-re@+1 {{cannot prove 'result == -3'{{.*}}[geist-postcondition]}}
//@ ensures result == -3;
{
  return n >> 1;
}

unsigned mask(unsigned n)
//@ requires true;
//@ ensures result <= 15;
{
  return n & 15u;
}

unsigned mask_wrong(unsigned n)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result <= 14'{{.*}}[geist-postcondition]}}
//@ ensures result <= 14;
{
  return n & 15u;
}

int or_and_xor(int n)
//@ requires n == 12;
//@ ensures result == 13;
{
  return (n | 6) ^ 3;
}

int or_and_xor_wrong(int n)
//@ requires n == 12;
// expected-error-re@+1 {{cannot prove 'result == 15'{{.*}}[geist-postcondition]}}
//@ ensures result == 15;
{
  return (n | 6) ^ 3;
}

int complement(int n)
//@ requires true;
//@ ensures result == -n - 1;
{
  return ~n;
}

int complement_wrong(int n)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == -n'{{.*}}[geist-postcondition]}}
//@ ensures result == -n;
{
  return ~n;
}

unsigned unsigned_complement(unsigned n)
//@ requires true;
//@ ensures result == UINT_MAX - n;
{
  return ~n;
}

unsigned unsigned_complement_wrong(unsigned n)
//@ requires true;
// expected-error-re@+1 {{cannot prove{{.*}}[geist-postcondition]}}
//@ ensures result == -1 - n;
{
  return ~n;
}
