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

// RUN: %geist-cc -DRESULT -fsyntax-only %s 2>&1 | FileCheck %s --check-prefix=RESULT
// RESULT: warning: the shim's 'cas_pointer' may not meet
// RESULT-NOT: warning:
#ifdef RESULT
void *cas_pointer(void **p, void *from, void *to);
//@ requires *p |-> ?v;
//@ ensures *p |-> ((uintptr_t)v == (uintptr_t)from ? to : v) &*& result == v;

void *cas_address(void **p, void *from, void *to);
//@ requires *p |-> ?v;
//@ ensures *p |-> ((uintptr_t)v == (uintptr_t)from ? to : v) &*& (uintptr_t)result == (uintptr_t)v;

void *used[] = {cas_pointer, cas_address};
#endif

int main(void) {
  void *cell = 0;
  return cas(&cell, 0, &cell) != 0 || cell != &cell;
}
