// The contract decides among the definitions that a name and a signature allow.
// RUN: rm -f %t.c && %verify -fplugin-arg-geist-emit-shim=%t.c %s && FileCheck %s < %t.c
// expected-no-diagnostics

#include <stdbool.h>

// CHECK: // addAndFetchAtomic: adds its operand, aborts on overflow and returns the new value.
long addAndFetchAtomic(long *p, long n);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + n;

// CHECK: // atomic_cas_bool: compares, swaps and returns whether it swapped.
bool atomic_cas_bool(bool *p, bool from, bool to);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v == from ? to : v) &*& result == (v == from);

// CHECK: // atomic_cas_flag: compares, swaps and returns whether it swapped.
int atomic_cas_flag(int *p, int from, int to);
//@ requires *p |-> ?v;
//@ ensures v == from ? *p |-> to &*& result == 1 : *p |-> v &*& result == 0;

// CHECK: // atomic_cas_old: compares, swaps and returns the old value.
int atomic_cas_old(int *p, int from, int to);
//@ requires [?f]*p |-> ?v &*& v == from ? f == 1 : true;
//@ ensures [f]*p |-> (v == from ? to : v) &*& result == v;

// CHECK: // atomic_inc_below: adds 1, wraps on overflow and returns the old value.
int atomic_inc_below(int *p);
//@ requires *p |-> ?v &*& v < INT_MAX;
//@ ensures *p |-> v + 1 &*& result == v;
//@ terminates;
//@ atomic;

// CHECK: // atomic_inc_exact: adds 1, aborts on overflow and returns the old value.
int atomic_inc_exact(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 1 &*& result == v;

// CHECK: // atomic_inc_modular: adds 1, wraps on overflow and returns nothing.
void atomic_inc_modular(unsigned *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v + 1) % (UINT_MAX + 1);

// CHECK: // atomic_inc_new: adds 1, aborts on overflow and returns the new value.
int atomic_inc_new(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 1 &*& result == v + 1;

// CHECK-NOT: atomic_load_unused
int atomic_load_unused(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v &*& result == v;

// CHECK-NOT: atomic_set_defined
void atomic_set_defined(int *p, int value)
//@ requires *p |-> _;
//@ ensures *p |-> value;
{
  *p = value;
}

// CHECK-NOT: atomic_set_locked
void atomic_set_locked(int *p, int value);
//@ requires *p |-> _;
//@ ensures *p |-> value;
//@ not_atomic;

// CHECK-NOT: counter_get
int counter_get(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v &*& result == v;

void *used[] = {addAndFetchAtomic, atomic_cas_bool,    atomic_cas_flag,    atomic_cas_old,
                atomic_inc_below,  atomic_inc_exact,   atomic_inc_modular, atomic_inc_new,
                counter_get,       atomic_set_defined, atomic_set_locked};

// Flags that change the program's own arithmetic do not change the instruction's.
// RUN: %geist -fsyntax-only -fwrapv -fplugin-arg-geist-emit-shim=%t.c %s && FileCheck %s < %t.c
// RUN: %geist -fsyntax-only -fplugin-arg-geist-no-overflow-check \
// RUN:   -fplugin-arg-geist-emit-shim=%t.c %s && FileCheck %s < %t.c
