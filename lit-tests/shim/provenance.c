// The instruction compares addresses, and '==' in a contract says more.
// RUN: %geist-cc %s -o %t 2>&1 | FileCheck %s --check-prefix=DOUBT && %t
// DOUBT: warning: the shim's 'cas' may not meet its contract: {{.*}} [geist-shim]
// RUN: not %geist-cc -Werror %s -o %t 2>&1 | FileCheck %s --check-prefix=STRICT
// STRICT: warning: another file must define 'cas', as the shim cannot: the instruction compares
// STRICT: undefined
// RUN: %geist-cc -Werror -fplugin-arg-geist-no-provenance %s -o %t 2>&1 | count 0 && %t

void *cas(void **p, void *from, void *to);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v == from ? to : v) &*& result == v;

int main(void) {
  void *cell = 0;
  return cas(&cell, 0, &cell) != 0 || cell != &cell;
}
