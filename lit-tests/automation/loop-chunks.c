// RUN: %verify %s
// RUN: not %geist -fsyntax-only -Werror -fplugin-arg-geist-only=sum_wrong %s 2>&1 | FileCheck %s

#include <stdatomic.h>
#include <stdlib.h>
#include <threading.h>

//@ predicate_ctor in_range(atomic_int *gauge)() = *gauge |-> ?level &*& 0 <= level &*& level <= 100;

void retries(atomic_int *gauge)
//@ requires [?f]atomic_space(in_range(gauge));
//@ ensures [f]atomic_space(in_range(gauge));
{
  int seen = 0;
  //@ atomically (in_range(gauge));
  while (!atomic_compare_exchange_weak(gauge, &seen, 50))
    ;
  for (;;) {
    //@ atomically (in_range(gauge));
    if (atomic_load(gauge) == 0)
      return;
  }
}

void loop_in_opening_wrong(atomic_int *gauge)
//@ requires [?f]atomic_space(in_range(gauge));
//@ ensures [f]atomic_space(in_range(gauge));
{
  //@ atomically (in_range(gauge)) {
  for (int i = 0; i < 2; i++) // expected-error {{[geist-atomicity]}}
    atomic_store(gauge, 1);
  //@ }
}

//@ predicate_ctor guards(int *cell)() = *cell |-> _;

void locks_each_turn(struct mutex *m, int *cell, int n)
//@ requires [?f]mutex(m, guards(cell));
//@ ensures [f]mutex(m, guards(cell));
{
  for (int i = 0; i < n; i++) {
    mutex_acquire(m);
    *cell = i;
    mutex_release(m);
  }
}

void keeps_the_lock_wrong(struct mutex *m, int *cell, int n)
//@ requires [?f]mutex(m, guards(cell));
//@ ensures [f]mutex(m, guards(cell));
{
  for (int i = 0; i < n; i++) // expected-error {{[geist-no-invariant]}}
    mutex_acquire(m);
}

void written_cell_wrong(int *p, int *q, int n)
//@ requires *p |-> 0 &*& *q |-> 1;
//@ ensures *q |-> 1 &*&
//@   *p |-> 0; // expected-error {{[geist-postcondition]}}
{
  for (int i = 0; i < n; i++)
    if (i == 7)
      *p = *q;
}

void forget(int *p);
//@ requires *p |-> _;
//@ ensures *p |-> _;

void loses_its_value_wrong(int *p, int n)
//@ requires *p |-> ?v;
//@ ensures *p |-> _;
{
  for (int i = 0; i < n; i++)
    if (*p == 0) // expected-error {{[geist-uninitialized]}}
      forget(p);
}

void frees_and_leaves(int *p, int n)
//@ requires *p |-> ?v &*& malloc_block_ints(p, 1);
//@ ensures true;
{
  for (int i = 0; i < n; i++)
    if (*p == i) {
      free(p);
      return;
    }
  free(p);
}

void frees_twice_wrong(int *p)
//@ requires *p |-> ?v &*& malloc_block_ints(p, 1);
//@ ensures true;
{
  for (int i = 0; i < 2; i++) // expected-error {{[geist-no-invariant]}}
    free(p);
}

void frees_twice_under_invariant_wrong(int *p)
//@ requires *p |-> ?v &*& malloc_block_ints(p, 1);
//@ ensures true;
{
  for (;;)
    //@ invariant true;
    free(p); // expected-error {{[geist-precondition]}}
}

void leaks_wrong(int n)
//@ requires true;
//@ ensures true;
{
  for (int i = 0; i < n; i++) { // expected-error {{[geist-leak]}}
    int *p = malloc(sizeof *p);
  }
}

//@ predicate account(int id, int balance);

void deposit(int id);
//@ requires account(id, ?balance);
//@ ensures account(id, balance + 1);

int audit(int id);
//@ requires [?f]account(id, ?balance);
//@ ensures [f]account(id, balance);

void predicates(int n)
//@ requires account(1, 5) &*& account(2, 5);
//@ ensures account(1, 5) &*& account(2, _);
{
  for (int i = 0; i < n; i++)
    if (audit(1))
      deposit(2);
}

void predicates_wrong(int n)
//@ requires account(1, 5);
//@ ensures account(1, 5); // expected-error {{[geist-postcondition]}}
{
  for (int i = 0; i < n; i++)
    deposit(1);
}

//@ predicate positive(int *p, int v) = *p |-> v &*& 0 < v;

void through_imprecise_predicate(int *p, int *q, int n)
//@ requires positive(p, ?v) &*& positive(q, _);
//@ ensures positive(p, v) &*& positive(q, _);
{
  for (int i = 0; i < n; i++)
    *q = *p;
}

void under_contract(int *a, int n, int *value, int *last)
//@ requires a[0..n] |-> _ &*& *value |-> ?v &*& *last |-> _;
//@ ensures a[0..n] |-> ?xs &*& all_eq(xs, v) == true &*& *value |-> v &*& *last |-> _;
//@ terminates;
{
  for (int i = 0; i < n; i++)
  //@ requires a[i..n] |-> _;
  //@ ensures a[old_i..n] |-> ?xs &*& all_eq(xs, v) == true;
  {
    //@ open ints_(a + i, n - i, _);
    a[i] = *value;
    *last = i;
  }
}

void changed_on_exit_of_contract_wrong(int *p, int n)
//@ requires *p |-> 0;
//@ ensures *p |-> 0; // expected-error {{[geist-postcondition]}}
{
  for (int i = 0; i < n; i++)
  //@ requires true;
  //@ ensures true;
  {
    if (i == 3) {
      *p = 1;
      break;
    }
  }
}

// CHECK: [geist-postcondition]
// CHECK: note: this loop has no invariant{{.*}}write '//@ invariant ...;' before its body
int sum_wrong(int n)
//@ requires 0 <= n && n < 100;
//@ ensures 2 * result == n * (n - 1); // expected-error {{[geist-postcondition]}}
{
  int sum = 0;
  for (int i = 0; i < n; i++)
    sum = i;
  return sum;
}
