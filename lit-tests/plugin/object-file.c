// The plugin leaves no trace in what Clang makes.
// RUN: %clang -O0 -c %s -o %t.plain.o && %geist -Werror -O0 -c %s -o %t.o && cmp %t.o %t.plain.o
// RUN: %clang -O2 -g -c %s -o %t.plain.o && %geist -Werror -O2 -g -c %s -o %t.o
// RUN: cmp %t.o %t.plain.o
// RUN: %clang -g3 -fdebug-macro -c %s -o %t.plain.o
// RUN: %geist -Werror -g3 -fdebug-macro -c %s -o %t.o && cmp %t.o %t.plain.o
// RUN: %geist -Wunused-macros -fplugin-arg-geist-summary -fsyntax-only %s 2>&1 | FileCheck %s
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

// CHECK: object-file.c:[[#@LINE+1]]:9: warning: macro is not used
#define START 40
//@ #define GHOST_ONLY __COUNTER__

struct cell {
  int value;
  //@ int writes;
};

static inline int unused(void)
//@ requires true;
//@ ensures result == START;
{
  return 40;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct cell *cell = malloc(sizeof *cell);
  if (!cell)
    abort();
  cell->value = __COUNTER__;
  //@ cell->writes = 1;
  assert(cell->value == 0);
  free(cell);
  putchar('\n');
  return __COUNTER__ - 1;
}
// CHECK: remark: geist: 2 verified, 0 failed, 0 without contract
