// RUN: %verify %s
// RUN: %verify -O2 %s
// `assert` and `tolower` may put their argument in a block, which ends a compound literal.
#include <assert.h>
#include <ctype.h>

int inside(void)
//@ requires true;
//@ ensures true;
{
  assert((int[]){2}[0] == 2);
  return tolower(*&(int){'A'});
}

int after_assert(void)
//@ requires true;
//@ ensures true;
{
  int *kept;
  assert(kept = &(int){1});
  return *kept; // expected-error {{[geist-permission]}}
}

int after_tolower(void)
//@ requires true;
//@ ensures true;
{
  int *kept;
  tolower(*(kept = &(int){'A'}));
  return *kept; // expected-error {{[geist-permission]}}
}
