// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-erasure]

// The compiler takes the next real statement as the body of the if.
int pick(int flag)
    //@ requires true;
    //@ ensures result == 1;
{
    int chosen = 0;
#ifdef BUG
    if (flag)
        //@ assert true;
#endif
    chosen = 1;
    return chosen;
}
