// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// C division rounds toward zero; SMT-LIB division does not.
int halve(int n)
    //@ requires n == -7;
#ifdef BUG
    //@ ensures result == -4;
#else
    //@ ensures result == -3;
#endif
{
    return n / 2;
}
