// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// A variable that only the loop condition assigns still changes.
int count(void)
    //@ requires true;
#ifdef BUG
    //@ ensures result == 1;
#else
    //@ ensures result == 10;
#endif
{
    int i = 0;
    while ((i = i + 1) < 10)
        //@ invariant 0 <= i &*& i < 10;
    {
    }
    return i;
}
