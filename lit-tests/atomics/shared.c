// RUN: %verify -std=c11 %s
// RUN: %verify -std=gnu17 --target=i386-linux-gnu -ffreestanding %s

#include <stdatomic.h>
#include <stdbool.h>

#define SC __ATOMIC_SEQ_CST

struct lock { int data; atomic_flag flag; };
//@ predicate_ctor guarded(struct lock *l)() = l->flag |-> ?held &*& held ? true : l->data |-> _;

void acquire(struct lock *l)
//@ requires [?f]atomic_space(guarded(l));
//@ ensures [f]atomic_space(guarded(l)) &*& l->data |-> _;
{
  //@ atomically (guarded(l));
  while (atomic_flag_test_and_set(&l->flag))
  //@ invariant [f]atomic_space(guarded(l));
  {}
}

void acquire_without_waiting(struct lock *l)
//@ requires [?f]atomic_space(guarded(l));
//@ ensures [f]atomic_space(guarded(l)) &*& l->data |-> _; // expected-error {{[geist-postcondition]}}
{
  //@ atomically (guarded(l));
  atomic_flag_test_and_set(&l->flag);
}

//@ predicate_ctor digit(atomic_int *x)() = *x |-> ?v &*& 0 <= v && v <= 9;

int get(atomic_int *x)
//@ requires [_]atomic_space(digit(x));
//@ ensures result <= 9;
{
  //@ atomically (digit(x));
  *x = 3;
  //@ atomically (digit(x));
  *x /= 2;
  //@ atomically (digit(x));
  return *x;
}

void advance(atomic_int *x)
//@ requires [_]atomic_space(digit(x));
//@ ensures true;
{
  //@ atomically (digit(x));
  int seen = atomic_load(x);
  for (;;)
  //@ invariant seen |-> ?s &*& 0 <= s && s <= 9;
  {
    //@ atomically (digit(x)) { step(); bool won = result; }
    if (atomic_compare_exchange_weak(x, &seen, (seen + 1) % 10))
      return;
    //@ assert !won;
  }
}

void one_step(atomic_int *x, int how)
//@ requires [_]atomic_space(digit(x));
//@ ensures true;
{
  atomic_int mine = 0;
  //@ atomically (digit(x)) {
  switch (how) {
  case 0: mine = *x; mine++; atomic_thread_fence(memory_order_acquire); break;
  case 1: *x = *x / 2; break;          // expected-error-re {{second step{{.*}}[geist-atomicity]}}
  case 2: *(int *)x = 1; break;        // expected-error {{[geist-atomicity]}}
  case 3: how = *(int *)x; break;      // expected-error {{[geist-atomicity]}}
  case 4: atomic_init(x, 1); break;    // expected-error {{[geist-atomicity]}}
  case 5: __atomic_store((int *)x, (int *)x, SC); break; // expected-error {{[geist-atomicity]}}
  case 6: __atomic_load((int *)x, (int *)x, SC); break; // expected-error {{written after the atomic step}}
  }
  //@ }
}

void two_steps(atomic_int *x)
//@ requires [_]atomic_space(digit(x));
//@ ensures true;
{
  //@ atomically (digit(x));
  *x = *x / 2; // expected-error {{[geist-atomicity]}}
}

void breaks_it(atomic_int *x)
//@ requires [_]atomic_space(digit(x));
//@ ensures true;
{
  //@ atomically (digit(x)); // expected-error {{[geist-invariant]}}
  (*x)++;
}

int not_opened(atomic_int *x)
//@ requires [_]atomic_space(digit(x));
//@ ensures true;
{
  return *x; // expected-error-re {{'atomically' or 'perform_action' [geist-permission]{{$}}}}
}

void weaker(atomic_int *x, memory_order order, int how)
//@ requires [_]atomic_space(digit(x)) &*& order == memory_order_seq_cst || order == 0;
//@ ensures true;
{
  int e = 0;
  //@ atomically (digit(x)) {
  switch (how) {
  case 0: atomic_load_explicit(x, memory_order_seq_cst); break;
  case 1: atomic_load_explicit(x, memory_order_acquire); break; // expected-error-re {{weaker{{.*}}[geist-unsupported]}}
  case 2: atomic_store_explicit(x, 1, order); break; // expected-error-re {{not a constant{{.*}}[geist-unsupported]}}
  case 3: atomic_compare_exchange_weak_explicit(x, &e, 1, SC, memory_order_relaxed); break; // expected-error {{[geist-unsupported]}}
  case 4: __sync_lock_test_and_set((int *)x, 1); break; // expected-error {{only an acquire barrier}}
  case 5: __sync_lock_release((int *)x); break;         // expected-error {{only a release barrier}}
  case 6: __sync_val_compare_and_swap((int *)x, 1, 2); break;
  }
  //@ }
}

void unsupported_step(float *f, atomic_int *x)
//@ requires [_]atomic_space(digit(x));
//@ ensures true;
{
  //@ atomically (digit(x));
  __atomic_fetch_add(f, 1, SC); // expected-error {{[geist-unsupported]}}
}

//@ predicate_ctor both(atomic_int *x, int *e)() = *x |-> ?v &*& [1/2]*e |-> ?w;

void shared_expected(atomic_int *x, int *e)
//@ requires [_]atomic_space(both(x, e));
//@ ensures true;
{
  //@ atomically (both(x, e));
  atomic_compare_exchange_strong(x, e, 1); // expected-error {{[geist-atomicity]}}
}

void half_shared_expected(atomic_int *x, int *e)
//@ requires [_]atomic_space(both(x, e)) &*& [1/2]*e |-> ?w;
//@ ensures [1/2]*e |-> _;
{
  //@ atomically (both(x, e));
  atomic_compare_exchange_strong(x, e, 1); // expected-error {{[geist-atomicity]}}
}

//@ predicate_ctor frozen(atomic_int *x)() = [1/2]*x |-> 1;

void sure_to_fail(atomic_int *x)
//@ requires [_]atomic_space(frozen(x));
//@ ensures true;
{
  int expected = 0;
  //@ atomically (frozen(x));
  atomic_compare_exchange_weak(x, &expected, 2);
  //@ atomically (frozen(x));
  atomic_compare_exchange_weak(x, &expected, 1); // expected-error {{[geist-permission]}}
}

const atomic_int limit = 1;

void fails_on_constant(atomic_int *x)
//@ requires [_]atomic_space(frozen(x));
//@ ensures true;
{
  int expected = 0;
  //@ atomically (frozen(x));
  atomic_compare_exchange_strong((atomic_int *)&limit, &expected, 2); // expected-error {{is const}}
}

int swap_if(atomic_int *x, int old, int value)
//@ requires *x |-> ?v;
//@ ensures *x |-> (v == old ? value : v) &*& result == v;
//@ atomic;
{
  atomic_compare_exchange_strong(x, &old, value);
  return old;
}

void copies(int *from, int *to)
//@ requires *from |-> ?v &*& *to |-> _;
//@ ensures *from |-> v &*& *to |-> v;
//@ atomic;
{
  __atomic_load(from, to, SC); // expected-error {{[geist-atomicity]}}
}

int relaxed(atomic_int *x)
//@ requires *x |-> ?v;
//@ ensures *x |-> v;
//@ atomic;
{
  return atomic_load_explicit(x, memory_order_relaxed); // expected-error {{[geist-unsupported]}}
}
