// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// Ownership of a local cannot outlive its function.
#include <stdlib.h>

int *fresh(void)
    //@ requires true;
#ifdef BUG
    //@ ensures *result |-> 1;
{
    int cell = 1;
    int *p = &cell;
    return p;
}
#else
    //@ ensures *result |-> 1 &*& malloc_block_ints(result, 1);
{
    int *p = malloc(1 * sizeof(int));
    if (p == 0) abort();
    *p = 1;
    return p;
}
#endif
