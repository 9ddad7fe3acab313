// RUN: %verify -std=c11 %s
// RUN: %verify -std=gnu17 --target=i386-linux-gnu -ffreestanding %s

#include <stdbool.h>

#define SC __ATOMIC_SEQ_CST

void by_value(int *x)
//@ requires *x |-> _;
//@ ensures *x |-> -5;
{
  __atomic_store_n(x, 1, SC);
  int a = __atomic_exchange_n(x, 2, SC);
  int b = __atomic_add_fetch(x, 3, SC);
  int c = __atomic_fetch_max(x, 6, SC);
  int d = __atomic_min_fetch(x, 9, SC);
  int e = __atomic_nand_fetch(x, 12, SC);
  int f = __atomic_load_n(x, __ATOMIC_RELAXED);
  __atomic_thread_fence(SC);
  //@ assert a == 1 && b == 5 && c == 5 && d == 6 && e == -5 && f == e;
}

void by_address(int *x)
//@ requires *x |-> _;
//@ ensures *x |-> 1;
{
  int one = 1, two = 2, a, b;
  __atomic_store(x, &one, SC);
  __atomic_load(x, &a, SC);
  __atomic_exchange(x, &two, &b, SC);
  //@ assert a == 1 && b == 1;
  bool first = __atomic_compare_exchange(x, &a, &one, false, SC, SC);
  bool second = __atomic_compare_exchange(x, &a, &one, false, SC, SC);
  //@ assert !first && second && a == 2;
}

void reads_its_operand(int *x)
//@ requires *x |-> _;
//@ ensures *x |-> _;
{
  int unset;
  __atomic_store(x, &unset, SC); // expected-error {{[geist-uninitialized]}}
}

void chooses_weakness(int *x, bool weak)
//@ requires *x |-> 0;
//@ ensures *x |-> _;
{
  int expected = 0;
  bool done = __atomic_compare_exchange_n(x, &expected, 1, weak, SC, SC);
  //@ assert done || weak;
  //@ assert done; // expected-error {{[geist-assert]}}
}

void in_bytes(int **p, int *a)
//@ requires *p |-> a &*& a[0..4] |-> ?vs;
//@ ensures *p |-> a + 2 &*& a[0..4] |-> vs;
{
  __atomic_fetch_add(p, sizeof(int), SC);
  __sync_fetch_and_add(p, (int *)sizeof(int));
}

void bytes(bool *flag, unsigned char *byte, int *wide)
//@ requires *flag |-> false &*& *byte |-> 9 &*& *wide |-> 0;
//@ ensures true;
{
  bool a = __atomic_test_and_set(flag, SC);
  bool b = __atomic_test_and_set(byte, SC);
  //@ assert !a && b &*& *flag |-> true &*& *byte |-> 1;
  __atomic_clear(flag, SC);
  unsigned char c = __atomic_nand_fetch(byte, 3, SC);
  //@ assert *flag |-> false &*& c == 254;
  __atomic_clear(wide, SC); // expected-error {{[geist-unsupported]}}
}

void legacy(unsigned *x)
//@ requires *x |-> 0;
//@ ensures *x |-> 0;
{
  unsigned a = __sync_sub_and_fetch(x, 1);
  unsigned b = __sync_fetch_and_and(x, 6);
  unsigned c = __sync_val_compare_and_swap(x, 5, 1);
  bool d = __sync_bool_compare_and_swap(x, 6, 2);
  unsigned e = __sync_lock_test_and_set(x, 1);
  __sync_synchronize();
  __sync_lock_release(x);
  //@ assert a == UINT_MAX && b == a && c == 6 && d && e == 2;
}

void unsupported(float *f, int *x, int how)
//@ requires *x |-> 0;
//@ ensures *x |-> _;
{
  switch (how) {
  case 0: __atomic_fetch_add(f, 1, SC); break;     // expected-error {{[geist-unsupported]}}
  case 1: __sync_fetch_and_add(x, 1, how++); break; // expected-error {{[geist-unsupported]}}
  case 2: __scoped_atomic_load_n(x, SC, 1); break; // expected-error {{[geist-unsupported]}}
  }
}
