// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-overflow]

// INT_MIN / -1 does not fit in an int.
#include <limits.h>

int ratio(int n, int d)
#ifdef BUG
    //@ requires d == -1;
#else
    //@ requires d == -1 &*& n == INT_MIN + 1;
#endif
    //@ ensures true;
{
    return n / d;
}
