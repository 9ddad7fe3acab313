// RUN: %verify -std=c11 %s
// RUN: %verify -std=gnu17 --target=i386-linux-gnu -ffreestanding %s

#include <stdatomic.h>
#include <stdbool.h>

void accesses(atomic_int *x)
//@ requires *x |-> _;
//@ ensures *x |-> 3;
{
  atomic_init(x, 1);
  int first = atomic_load(x);
  atomic_store(x, 2);
  int second = atomic_exchange(x, 3);
  //@ assert first == 1 && second == 2;
}

int uninitialized(atomic_int *x)
//@ requires *x |-> _;
//@ ensures *x |-> _;
{
  return atomic_exchange(x, 1); // expected-error {{[geist-uninitialized]}}
}

int fraction(const volatile atomic_int *x)
//@ requires [?f]*x |-> ?v;
//@ ensures [f]*x |-> v &*& result == v;
{
  return atomic_load(x);
}

void fraction_writes(atomic_int *x, int how)
//@ requires [1/2]*x |-> 0;
//@ ensures [1/2]*x |-> 0;
{
  int expected = 1;
  switch (how) {
  case 0: atomic_store(x, 0); break;     // expected-error {{[geist-permission]}}
  case 1: atomic_exchange(x, 0); break;  // expected-error {{[geist-permission]}}
  case 2: atomic_fetch_add(x, 0); break; // expected-error {{[geist-permission]}}
  case 3: *x |= 0; break;                // expected-error {{[geist-permission]}}
  case 4: atomic_compare_exchange_strong(x, &expected, 0); // expected-error {{[geist-permission]}}
  }
}

void modifies(atomic_int *x)
//@ requires *x |-> 10;
//@ ensures *x |-> 6;
{
  int a = atomic_fetch_add(x, 5);
  int b = atomic_fetch_sub(x, 3);
  int c = atomic_fetch_or(x, 5);
  int d = atomic_fetch_and(x, 7);
  int e = atomic_fetch_xor(x, 3);
  //@ assert a == 10 && b == 15 && c == 12 && d == 13 && e == 5;
}

void wraps(atomic_int *x, atomic_uchar *small)
//@ requires *x |-> INT_MAX &*& *small |-> 0;
//@ ensures *x |-> INT_MIN &*& *small |-> 255;
{
  atomic_fetch_add(x, 1);
  atomic_fetch_sub(small, 1);
}

void wraps_anywhere(atomic_uint *x)
//@ requires *x |-> ?v;
//@ ensures *x |-> ?w &*& w == truncating (unsigned)(v + 1) &*& w == (v == UINT_MAX ? 0 : v + 1);
{
  atomic_fetch_add(x, 1);
}

void does_not_grow(atomic_int *x)
//@ requires *x |-> ?v;
//@ ensures *x |-> ?w &*& w > v; // expected-error {{[geist-postcondition]}}
{
  atomic_fetch_add(x, 1);
}

void operators(_Atomic int *x)
//@ requires *x |-> _;
//@ ensures *x |-> 11;
{
  int a = *x = 1;
  int b = (*x)++;
  int c = ++*x;
  int d = *x += 2;
  *x *= 2;
  *x = *x + 1;
  //@ assert a == 1 && b == 1 && c == 3 && d == 5;
}

void operator_overflows(atomic_int *x, atomic_uint *u)
//@ requires *x |-> ?v &*& *u |-> ?w;
//@ ensures *x |-> _ &*& *u |-> _;
{
  /*@ truncating @*/ ((*u)++);
  (*x)++; // expected-error {{[geist-overflow]}}
}

void sequencing(atomic_int *x, int how)
//@ requires *x |-> 0;
//@ ensures *x |-> _;
{
  if (how == 0) {
    *x = atomic_fetch_add(x, 1) + *x;
  } else if (how == 1) {
    *x = (*x)++; // expected-error {{[geist-unsequenced]}}
  } else if (how == 2) {
    how = (*x)++ + *x; // expected-error {{[geist-unsequenced]}}
  } else {
    how = atomic_exchange(x, 1) - atomic_load(x);
    //@ assert how == -1; // expected-error {{[geist-assert]}}
  }
}

bool strong(atomic_int *x, int *expected)
//@ requires *x |-> ?v &*& *expected |-> ?e;
//@ ensures result == (v == e) &*& *x |-> (result ? 7 : v) &*& *expected |-> v;
{
  return atomic_compare_exchange_strong(x, expected, 7);
}

bool weak(atomic_int *x, int *expected)
//@ requires *x |-> ?v &*& *expected |-> ?e;
//@ ensures (!result || v == e) &*& *x |-> (result ? 7 : v) &*& *expected |-> v;
{
  return atomic_compare_exchange_weak(x, expected, 7);
}

void weak_may_fail(atomic_int *x)
//@ requires *x |-> 0;
//@ ensures *x |-> 1; // expected-error {{[geist-postcondition]}}
{
  int expected = 0;
  atomic_compare_exchange_weak(x, &expected, 1);
}

void success_leaves_expected(atomic_int *x, int *expected)
//@ requires *x |-> 0 &*& [1/2]*expected |-> 0;
//@ ensures *x |-> _ &*& [1/2]*expected |-> 0;
{
  atomic_compare_exchange_strong(x, expected, 1);
  atomic_compare_exchange_strong(x, expected, 1); // expected-error-re {{cannot write '*expected'{{.*}}[geist-permission]}}
}

void orders(atomic_int *x, memory_order order, int how)
//@ requires *x |-> 0 &*& order == memory_order_relaxed || order == memory_order_release;
//@ ensures *x |-> _;
{
  int e = atomic_load_explicit(x, memory_order_acquire);
  atomic_store_explicit(x, 1, order);
  atomic_thread_fence(memory_order_acq_rel);
  atomic_signal_fence(order);
  atomic_fetch_add_explicit(x, 1, memory_order_acq_rel);
  atomic_compare_exchange_strong_explicit(x, &e, 3, memory_order_release, memory_order_relaxed);
  //@ assert e == 2;
  switch (how) {
  case 0: atomic_load_explicit(x, order); break;                    // expected-error {{[geist-precondition]}}
  case 1: atomic_store_explicit(x, 1, memory_order_acquire); break; // expected-error {{[geist-precondition]}}
  case 2: atomic_exchange_explicit(x, 1, 9); break;                 // expected-error {{[geist-precondition]}}
  case 3: atomic_compare_exchange_weak_explicit(x, &e, 1, memory_order_seq_cst, order); break; // expected-error {{[geist-precondition]}}
  case 4: atomic_compare_exchange_weak_explicit(x, &e, 1, order, memory_order_seq_cst); // expected-error {{stronger}}
  }
}

void lock_free(atomic_int *x)
//@ requires true;
//@ ensures true;
{
  bool always = atomic_is_lock_free(x);
  //@ assert always;
  bool perhaps = __atomic_is_lock_free(64, 0);
  //@ assert !perhaps; // expected-error {{[geist-assert]}}
}
