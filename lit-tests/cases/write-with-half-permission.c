// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-permission]

// A fraction allows reading only.
int peek(int *shared)
    //@ requires [1/2]*shared |-> ?v;
    //@ ensures [1/2]*shared |-> v;
{
    int seen = *shared;
#ifdef BUG
    *shared = seen;
#endif
    return seen;
}
