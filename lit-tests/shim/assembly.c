// At -O2, the shim's definitions have the instructions of the C11 operations.
// RUN: rm -rf %t && mkdir %t && cd %t
// DEFINE: %{flags} = --target=x86_64-linux-gnu -ffreestanding -O2 -S -fno-asynchronous-unwind-tables
// RUN: %geist-cc %{flags} -Werror %s -o - | FileCheck %s
// RUN: %clang %{flags} -DC11 %s -o - | FileCheck %s
// RUN: %geist -fsyntax-only -fplugin-arg-geist-emit-shim=shim.c %s
// RUN: touch stdlib.h && %clang %{flags} -I. shim.c -o - | FileCheck %s

// Link-time optimization inlines them.
// RUN: %geist-cc -O2 -flto -c %s -o whole.bc
// RUN: opt -passes='internalize,default<O2>' -internalize-public-api-list=use whole.bc -S \
// RUN:   | FileCheck %s --check-prefix=INLINED --implicit-check-not=call
// INLINED: cmpxchg ptr {{.*}} seq_cst seq_cst
// INLINED: atomicrmw add ptr {{.*}} seq_cst
// INLINED: load atomic i32, {{.*}} seq_cst
// INLINED: store atomic i32 {{.*}} seq_cst

// CHECK-LABEL: {{^}}atomic_cas_int:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: movl %esi, %eax
// CHECK-NEXT: lock cmpxchgl %edx, (%rdi)
// CHECK-NEXT: retq
int atomic_cas_int(int *p, int from, int to);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v == from ? to : v) &*& result == v;

// CHECK-LABEL: {{^}}atomic_increment:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: movl $1, %eax
// CHECK-NEXT: lock xaddl %eax, (%rdi)
// CHECK-NEXT: retq
int atomic_increment(int *p);
//@ requires *p |-> ?v &*& v < INT_MAX;
//@ ensures *p |-> v + 1 &*& result == v;

// CHECK-LABEL: {{^}}atomic_load_int:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: movl (%rdi), %eax
// CHECK-NEXT: retq
int atomic_load_int(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v &*& result == v;

// CHECK-LABEL: {{^}}atomic_set_int:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: xchgl %esi, (%rdi)
// CHECK-NEXT: retq
void atomic_set_int(int *p, int value);
//@ requires *p |-> _;
//@ ensures *p |-> value;

#ifdef C11
#include <stdatomic.h>
int atomic_cas_int(int *p, int from, int to) {
  atomic_compare_exchange_strong((atomic_int *)p, &from, to);
  return from;
}
int atomic_increment(int *p) { return atomic_fetch_add((atomic_int *)p, 1); }
int atomic_load_int(int *p) { return atomic_load((atomic_int *)p); }
void atomic_set_int(int *p, int value) { atomic_store((atomic_int *)p, value); }
#else
int use(int *p) {
  int sum = atomic_cas_int(p, 0, 1);
  sum += atomic_increment(p);
  sum += atomic_load_int(p);
  atomic_set_int(p, 0);
  return sum;
}
#endif
