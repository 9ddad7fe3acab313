// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// Bit masks on unsigned values need no lemma.
unsigned align_down(unsigned n)
    //@ requires true;
#ifdef BUG
    //@ ensures result <= n &*& result % 16 == 0;
#else
    //@ ensures result <= n &*& result % 8 == 0;
#endif
{
    return n & ~7u;
}
