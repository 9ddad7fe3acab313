// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-no-contract]

// Code without a contract is not an error until verified code calls it.
#include <setjmp.h>
#include <signal.h>

struct flags { unsigned ready : 1; union { int i; float f; }; };

void pause_cpu(void) { __asm__ volatile("" ::: "memory"); }

int twice(int n)
    //@ requires 0 <= n &*& n < 100;
    //@ ensures result == 2 * n;
{
#ifdef BUG
    pause_cpu();
#endif
    return n + n;
}
