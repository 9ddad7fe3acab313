// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-uninitialized]

// A local is read through a pointer before it has a value.
int first(void)
    //@ requires true;
    //@ ensures true;
{
    int slot;
    int *view = &slot;
#ifndef BUG
    *view = 4;
#endif
    return *view;
}
