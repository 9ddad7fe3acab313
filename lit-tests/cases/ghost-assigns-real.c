// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-erasure]

// Ghost code cannot change what the compiled program computes.
int answer(void)
    //@ requires true;
    //@ ensures result == 1;
{
    int value = 0;
#ifdef BUG
    //@ value = 1;
#else
    value = 1;
#endif
    return value;
}
