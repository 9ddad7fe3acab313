// RUN: %geist -Werror -fplugin-arg-geist-gate -fsyntax-only %s 2>&1 | count 0
// RUN: %geist -Werror -x c++ -fsyntax-only %s 2>&1 | count 0

// A copy of the plugin has no library beside it, and needs one only for annotations.
// RUN: rm -rf %t && mkdir %t
// RUN: cp "$(%geist -### -c %s 2>&1 | sed -n 's/.*"-load" "\([^"]*\)".*/\1/p')" %t/geist.so
// RUN: %clang -fplugin=%t/geist.so -fplugin-arg-geist-summary -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=SUMMARY
// SUMMARY: remark: geist: 0 verified, 0 failed, 2 without contract
// RUN: not %clang -fplugin=%t/geist.so -DANNOTATED -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=NO-LIBRARY
// NO-LIBRARY: error: {{.*}}prelude.gh{{.*}} [geist-include]

// RUN: %verify -fplugin-arg-geist-require-contracts %s

// RUN: not %geist -Werror -x c++ -DANNOTATED -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=CXX
// CXX: error: Geist verifies only C, {{.*}} [geist-unsupported]
#include <stdlib.h>

/*@{*/
// expected-error@+1 {{[geist-no-contract]}}
int first(/*@unused@*/ int n) { return n + 1; }
/*@}*/

// expected-error@+1 {{[geist-no-contract]}}
void second(void) { __asm__ volatile(""); }

#ifdef ANNOTATED
//@ predicate nothing() = true;
#endif
