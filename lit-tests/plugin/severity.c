// A failed proof is a warning, which -Werror and the gate make an error that nothing hides.
// RUN: rm -f %t.o && %geist -c %s -o %t.o 2>&1 | FileCheck %s -DLEVEL=warning && test -f %t.o
// RUN: %geist -w -c %s -o %t.o 2>&1 | count 0
// RUN: not %geist -Werror -c %s -o %t.o 2>&1 | FileCheck %s -DLEVEL=error && not test -e %t.o
// RUN: not %geist -Werror -w -c %s -o %t.o 2>&1 | FileCheck %s -DLEVEL=error && not test -e %t.o
// RUN: not %geist -fplugin-arg-geist-gate -w -O2 -c %s -o %t.o 2>&1 | FileCheck %s -DLEVEL=error
// RUN: not test -e %t.o

// A malformed annotation is always an error, and the other functions are still verified.
// RUN: not %geist -DMALFORMED -fplugin-arg-geist-summary -c %s -o %t.o 2>&1 \
// RUN:   | FileCheck %s -DLEVEL=warning --check-prefixes=CHECK,MALFORMED
// RUN: not %geist -DMALFORMED -w -c %s -o %t.o && not test -e %t.o

// Nothing is verified once Clang has found an error.
// RUN: not %geist -DNOT_C -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=NOT-C \
// RUN:   --implicit-check-not='[geist-'

int divide(int n)
//@ requires true;
//@ ensures true;
{
  // CHECK: severity.c:[[#@LINE+1]]:{{[0-9]+}}: [[LEVEL]]: {{.*}} [geist-division-by-zero]
  return 100 % n;
}

#ifdef MALFORMED
void misspelt(void)
// MALFORMED: severity.c:[[#@LINE+1]]:14: error: {{.*}}ture{{.*}} [geist-name]
//@ requires ture;
//@ ensures true;
{}
// MALFORMED: remark: geist: 0 verified, 2 failed, 0 without contract
#endif

#ifdef NOT_C
// NOT-C: error: use of undeclared identifier 'nothing'
int broken(void) { return nothing; }
#endif
