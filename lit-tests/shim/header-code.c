// At -O2, a call of geist/atomics.h has the instructions of the C11 operation.
// RUN: rm -rf %t && mkdir %t && cd %t
// DEFINE: %{flags} = --target=x86_64-linux-gnu -ffreestanding -O2 -S -fno-asynchronous-unwind-tables
// RUN: %geist-cc %{flags} -Werror %s -o shim.s && FileCheck %s < shim.s
// RUN: %geist-cc %{flags} -Werror -DSPACE %s -o space.s && diff shim.s space.s
// RUN: %clang %{flags} -DC11 %s -o c11.s && diff shim.s c11.s

// The header erases, is found without a flag, and is plain C11.
// RUN: %geist-erase %s -o out && not grep -rE '//@|/\*@' out/geist && test ! -e out/geist-shim.c
// RUN: gcc -std=c11 -Wall -Wextra -Wpedantic -Werror -DSPACE out/*.c -o app && ./app

#ifdef C11
#include <stdatomic.h>
#define LOAD(type, cell) atomic_load(cell)
#define STORE(type, cell, value) atomic_store(cell, value)
#define CAS(type, cell, from, to) (atomic_compare_exchange_strong(cell, &from, to), from)
#else
#include <geist/atomics.h>
#ifdef SPACE
#define NAME(operation) geist_space_##operation
#else
#define NAME(operation) geist_##operation
#endif
#define LOAD(type, cell) NAME(load_##type)(cell)
#define STORE(type, cell, value) NAME(store_##type)(cell, value)
#define CAS(type, cell, from, to) NAME(cas_##type)(cell, from, to)
#endif

// CHECK-LABEL: {{^}}load:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: movl (%rdi), %eax
// CHECK-NEXT: retq
int load(atomic_int *cell) { return LOAD(int, cell); }

// CHECK-LABEL: {{^}}store:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: xchgl %esi, (%rdi)
// CHECK-NEXT: retq
void store(atomic_int *cell, int value) { STORE(int, cell, value); }

// CHECK-LABEL: {{^}}swap:
// CHECK-NEXT: %bb.0
// CHECK-NEXT: movl %esi, %eax
// CHECK-NEXT: lock cmpxchgl %edx, (%rdi)
// CHECK-NEXT: retq
int swap(atomic_int *cell, int from, int to) { return CAS(int, cell, from, to); }

void *load_pointer(_Atomic(void *) *cell) { return LOAD(pointer, cell); }
void store_pointer(_Atomic(void *) *cell, void *value) { STORE(pointer, cell, value); }
void *swap_pointer(_Atomic(void *) *cell, void *from, void *to) {
  return CAS(pointer, cell, from, to);
}

int main(void) {
  atomic_int number = 0;
  _Atomic(void *) pointer = &number;
  store(&number, 1);
  store_pointer(&pointer, 0);
  return swap(&number, 0, 5) != 1 || swap(&number, 1, 2) != 1 || load(&number) != 2 ||
         swap_pointer(&pointer, 0, &number) != 0 || load_pointer(&pointer) != &number;
}
