// RUN: %verify %s

#include <limits.h>
#include <stdlib.h>

int absolute(int n)
//@ requires n != INT_MIN;
//@ ensures result >= 0;
{
  return abs(n);
}

int absolute_wrong(int n)
//@ requires true;
//@ ensures result >= 0;
{
  // expected-error-re@+1 {{the precondition of 'abs'{{.*}}[geist-precondition]}}
  return abs(n);
}

long absolute_long(long n)
//@ requires n != LONG_MIN;
//@ ensures result >= 0;
{
  return labs(n);
}

long absolute_long_wrong(long n)
//@ requires true;
//@ ensures result >= 0;
{
  // expected-error-re@+1 {{the precondition of 'labs'{{.*}}[geist-precondition]}}
  return labs(n);
}

long long absolute_long_long(long long n)
//@ requires n != LLONG_MIN;
//@ ensures result >= 0;
{
  return llabs(n);
}

long long absolute_long_long_wrong(long long n)
//@ requires true;
//@ ensures result >= 0;
{
  // expected-error-re@+1 {{the precondition of 'llabs'{{.*}}[geist-precondition]}}
  return llabs(n);
}

void ways_to_end(int n)
//@ requires 0 <= n &*& n <= 2;
//@ ensures false;
{
  if (n == 0)
    abort();
  if (n == 1)
    exit(1);
  if (n == 2)
    _Exit(1);
}

void ways_to_end_wrong(int n)
//@ requires 0 <= n &*& n <= 3;
// expected-error-re@+1 {{cannot prove 'false'{{.*}}[geist-postcondition]}}
//@ ensures false;
{
  if (n == 0)
    abort();
  if (n == 1)
    exit(1);
  if (n == 2)
    _Exit(1);
}

char zeroed_bytes(void)
//@ requires true;
//@ ensures result == 0;
{
  char *p = calloc(2, 4);
  if (!p)
    abort();
  //@ open chars(p, _, _);
  char first = *p;
  free(p);
  return first;
}

char zeroed_bytes_wrong(void)
//@ requires true;
//@ ensures result == 0;
{
  char *p = malloc(8);
  if (!p)
    abort();
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-uninitialized]}}
  char first = *p;
  free(p);
  return first;
}

void not_in_the_library(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot call 'srand48': Geist has no contract for it{{.*}}[geist-no-contract]}}
  srand48(1);
}
