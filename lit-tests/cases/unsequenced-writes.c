// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-unsequenced]

// Two unsequenced writes may hit one object.
int bump_both(int *a, int *b)
#ifdef BUG
    //@ requires *a |-> 0 &*& b == a;
    //@ ensures *a |-> _;
#else
    //@ requires *a |-> 0 &*& *b |-> 0;
    //@ ensures *a |-> 1 &*& *b |-> 1;
#endif
{
    return (*a)++ + (*b)++;
}
