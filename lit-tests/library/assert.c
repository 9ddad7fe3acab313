// RUN: %verify -Xclang -verify=active %s
// RUN: %verify -Xclang -verify=active -std=c11 -pedantic %s
// RUN: %verify -Xclang -verify=removed -DNDEBUG %s

#include <assert.h>

int divide(int n)
//@ requires true;
//@ ensures true;
{
  static_assert(sizeof n > 1, "in a block");
  // active-error@+1 {{[geist-assert]}}
  assert(n != 0);
  // removed-error@+1 {{[geist-division-by-zero]}}
  return 100 / n;
}
