// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// Members left out of an initializer are zero.
struct span { int start; int length; };

int default_length(void)
    //@ requires true;
#ifdef BUG
    //@ ensures result == 7;
#else
    //@ ensures result == 0;
#endif
{
    struct span s = {7};
    return s.length;
}
