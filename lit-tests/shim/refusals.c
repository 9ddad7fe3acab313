// A primitive that the shim cannot serve gets a warning, which is never an error.
// RUN: %geist-cc -Werror -fsyntax-only -Xclang -verify -Xclang -verify-ignore-unexpected=note %s
// RUN: rm -f %t.c && %geist -Werror -fsyntax-only -fplugin-arg-geist-emit-shim=%t.c %s 2>&1 \
// RUN:   | FileCheck %s
// RUN: not grep atomic_ %t.c

// Nothing is said unless a shim is asked for.
// RUN: %geist -Werror -fsyntax-only %s 2>&1 | count 0
// RUN: %geist-cc -Werror -fplugin-arg-geist-no-shim -fsyntax-only %s 2>&1 | count 0

// CHECK: note: for one that adds 1, aborts on overflow and returns the new value: {{.*}}v + 2
int atomic_increment(int *p); // expected-warning-re {{another file must define 'atomic_increment'{{.*}}no definition meets its contract [geist-shim]}}
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 2;

int atomic_load_false(int *p); // expected-warning {{no definition meets}}
//@ requires *p |-> ?v;
//@ ensures false;

int atomic_load_never(int *p); // expected-warning {{no definition meets}}
//@ requires false;
//@ ensures true;

int atomic_load_leaks(int *p); // expected-warning {{no definition meets}}
//@ requires *p |-> ?v;
//@ ensures result == v;

int atomic_cas_always(int *p, int from, int to); // expected-warning {{no definition meets}}
//@ requires *p |-> ?v;
//@ ensures *p |-> to;

// CHECK: note: one that aborts on overflow has to retry
void atomic_inc_soon(int *p); // expected-warning {{no definition meets}}
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 1;
//@ terminates;

void atomic_store_half(int *p, int value); // expected-warning {{must give it the cell}}
//@ requires [1/2]*p |-> ?v;
//@ ensures [1/2]*p |-> value;

int atomic_load_shared(int *p); // expected-warning {{<geist/atomics.h>}}
//@ requires [_]atomic_space(_);
//@ ensures true;

void atomic_store_updating(int *p, int value); // expected-warning {{has 'updates'}}
//@ requires *p |-> _;
//@ updates true to false;
//@ ensures *p |-> value;

void atomic_maximum(int *p, int value); // expected-warning {{its name tells none}}
//@ requires *p |-> ?v;
//@ ensures *p |-> (v < value ? value : v);

int atomic_load_foreseen(int prophecy, int *p); // expected-warning {{its first parameter}}
//@ requires *p |-> ?v;
//@ ensures *p |-> v;

void atomic_store_wide(__int128 *p, __int128 value); // expected-warning {{no wider than a pointer}}
//@ requires true;
//@ ensures true;

void atomic_store_long(int *p, long value); // expected-warning {{one value of type 'int'}}
//@ requires *p |-> _;
//@ ensures *p |-> ?v;

long atomic_load_long(int *p); // expected-warning {{no result of type 'long'}}
//@ requires *p |-> ?v;
//@ ensures *p |-> v;

void atomic_inc_pointer(char **p); // expected-warning {{needs an integer cell}}
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 1;

void *used[] = {atomic_increment,     atomic_load_false,  atomic_load_never,     atomic_load_leaks,
                atomic_cas_always,    atomic_inc_soon,    atomic_store_half,     atomic_load_shared,
                atomic_maximum,       atomic_store_wide,  atomic_store_updating, atomic_store_long,
                atomic_load_foreseen, atomic_inc_pointer, atomic_load_long};
