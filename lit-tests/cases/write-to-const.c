// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-permission]

// A const object is written after a cast.
int poke(void)
    //@ requires true;
    //@ ensures true;
{
#ifdef BUG
    const int limit = 3;
#else
    int limit = 3;
#endif
    int *alias = (int *)&limit;
    *alias = 5;
    return limit;
}
