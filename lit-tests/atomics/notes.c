// RUN: not %geist -fsyntax-only -fplugin-arg-geist-gate %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error: --implicit-check-not=succeeds

#include <stdatomic.h>

//@ predicate_ctor cell(atomic_int *x)() = *x |-> ?v;

// The two outcomes are joined, and then taken apart again for the message.
void forgets_failure(atomic_int *x)
//@ requires [_]atomic_space(cell(x));
//@ ensures true;
{
  int expected = 0;
  //@ atomically (cell(x));
  atomic_compare_exchange_strong(x, &expected, 1);
  //@ assert expected == 0;
  // CHECK: :[[@LINE-1]]:{{.*}} error: {{.*}} [geist-assert]
  // CHECK: :[[@LINE-3]]:3: note: on the path where 'atomic_compare_exchange_strong' fails
}

void names_the_operation(atomic_int *x)
//@ requires *x |-> ?v;
//@ ensures *x |-> _;
{
  if (atomic_fetch_or(x, 1) > 0) {
    //@ assert false;
    // CHECK: error: {{.*}} [geist-assert]
    // CHECK: note: on the path where 'atomic_fetch_or(x, ...) > 0' is true
  }
}
