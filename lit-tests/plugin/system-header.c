// A body with a contract is verified wherever it stands, and its failure is shown.
// RUN: not %geist -isystem %S/Inputs/system -fplugin-arg-geist-gate -w -fsyntax-only %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
#include <gadget.h>

// CHECK: gadget.h:{{.*}} error: {{.*}} [geist-postcondition]
