// A failed assert points at the condition, in both forms of glibc's macro.
// RUN: %geist -fsyntax-only %s 2>&1 | FileCheck %s --strict-whitespace
// RUN: %geist -fsyntax-only -std=c11 %s 2>&1 | FileCheck %s --strict-whitespace
#include <assert.h>
#include <stddef.h>

void check(int *p)
//@ requires true;
//@ ensures true;
{
  assert(p != NULL);
  // CHECK: assert-range.c:[[#@LINE-1]]:10: warning: {{.*}} [geist-assert]
  // CHECK: |          ^~~~~~~~~{{$}}
}
