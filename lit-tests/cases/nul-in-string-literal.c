// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// A literal with an embedded NUL is legal, and proves nothing false.
const char *separator(void)
    //@ requires true;
#ifdef BUG
    //@ ensures false;
#else
    //@ ensures true;
#endif
{
    return "a\0b";
}
