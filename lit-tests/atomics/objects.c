// RUN: %verify -std=c11 %s
// RUN: %verify -std=gnu17 %s

#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

struct node {
  _Atomic(struct node *) next;
  atomic_flag busy;
  atomic_long counts[2];
};

atomic_int hits = ATOMIC_VAR_INIT(3);
atomic_flag taken = ATOMIC_FLAG_INIT;
static atomic_bool seen[3] = {true};

int main(void) //@ : main_full(objects)
//@ requires module(objects, true);
//@ ensures module(objects, false);
{
  //@ open_module();
  hits++;
  bool was = atomic_flag_test_and_set(&taken);
  atomic_fetch_or(&seen[1], seen[0]);
  seen[0] ^= true;
  //@ assert hits |-> 4 &*& taken |-> true &*& !was &*& seen[0..3] |-> {false, true, false};
  //@ close_module();
  return 0;
}

void fields(void)
//@ requires true;
//@ ensures true;
{
  struct node *n = malloc(sizeof *n);
  if (!n)
    return;
  n->next = n;
  n->busy = (atomic_flag)ATOMIC_FLAG_INIT;
  atomic_init(n->counts + 1, 5);
  atomic_flag_test_and_set_explicit(&n->next->busy, memory_order_acquire);
  //@ assert n->busy |-> true;
  atomic_flag_clear(&n->busy);
  n->counts[1]--;
  long count = atomic_load(&n->counts[1]);
  //@ assert n->busy |-> false &*& count == 4;
  free(n);
}

void local_struct(int i)
//@ requires 0 <= i && i <= 2;
//@ ensures true;
{
  struct node n = {.busy = ATOMIC_FLAG_INIT};
  atomic_store(&n.counts[i], 1); // expected-error {{[geist-permission]}}
}

void flag_needs_a_value(void)
//@ requires true;
//@ ensures true;
{
  atomic_flag flag;
  atomic_flag_test_and_set(&flag); // expected-error {{[geist-uninitialized]}}
}

int local_without_chunks(_Atomic int n)
//@ requires 0 <= n;
//@ ensures result == n;
{
  atomic_int i = 0;
  while (i < n)
  //@ invariant i <= n;
  { i++; }
  return i;
}

/*@
predicate link(_Atomic(struct node *) *p, struct node *_Atomic *q, _Atomic unsigned long *n,
               atomic_flag *f, int _Atomic *i) =
  *p |-> ?v &*& q == p &*& *(_Atomic(unsigned long) *)n |-> 1 &*& *f |-> false &*& *i |-> _;
@*/

void scaled(_Atomic(int *) *p, int *a)
//@ requires *p |-> a &*& a[0..4] |-> ?vs;
//@ ensures *p |-> a + 3 &*& a[0..4] |-> vs;
{
  atomic_fetch_add(p, 3);
  (*p)++;
  atomic_fetch_sub(p, 1);
}

void scaled_too_far(_Atomic(int *) *p, int *a)
//@ requires *p |-> a &*& a[0..4] |-> ?vs;
//@ ensures *p |-> _ &*& a[0..4] |-> vs;
{
  atomic_fetch_add(p, 5); // expected-error {{[geist-pointer]}}
}

// A freed node and a new one can have the same address.
void same_address(_Atomic(int *) *p, int *stale)
//@ requires *p |-> ?live &*& *live |-> ?v;
//@ ensures *p |-> _ &*& *live |-> _;
{
  int *expected = stale;
  if (atomic_compare_exchange_strong(p, &expected, NULL)) {
    //@ assert (uintptr_t)live == (uintptr_t)stale;
    *expected = 1; // expected-error {{[geist-permission]}}
  } else {
    *expected = 1;
  }
}

void null_is_null(_Atomic(int *) *p, int *fresh)
//@ requires *p |-> ?old;
//@ ensures *p |-> (old == 0 ? fresh : old);
{
  int *expected = NULL;
  atomic_compare_exchange_strong(p, &expected, fresh);
}

// Clang compiles these to something other than what C says.
void miscompiled(atomic_bool *b, atomic_short *s, atomic_int *i, int how)
//@ requires *b |-> true &*& *s |-> -4 &*& *i |-> -4;
//@ ensures *b |-> _ &*& *s |-> _ &*& *i |-> _;
{
  switch (how) {
  case 0: *b &= how < 1; *s -= 2; *i /= 2; break;
  case 1: *b |= 2; break;  // expected-error {{[geist-unsupported]}}
  case 2: *b += 1; break;  // expected-error {{[geist-unsupported]}}
  case 3: *s >>= 1; break; // expected-error {{[geist-unsupported]}}
  case 4: *i /= 2LL; break; // expected-error {{[geist-unsupported]}}
  }
}

struct pair { int a, b; };

void unsupported(atomic_bool *b, long *wide, int how)
//@ requires *b |-> true &*& *wide |-> 0;
//@ ensures *b |-> _ &*& *wide |-> _;
{
  switch (how) {
  case 0: { _Atomic struct pair p; } break;              // expected-error {{[geist-unsupported]}}
  case 1: { _Atomic double d; } break;                   // expected-error {{[geist-unsupported]}}
  case 2: { _Atomic __int128 i; } break;                 // expected-error {{[geist-unsupported]}}
  case 3: (*b)--; break;                                 // expected-error {{[geist-unsupported]}}
  case 4: atomic_fetch_add(b, 1); break;                 // expected-error {{[geist-unsupported]}}
  case 5: atomic_store((atomic_int *)wide, 1); break;    // expected-error {{[geist-permission]}}
  case 6: { atomic_flag f = {0}; f._Value = 1; } break;  // expected-error {{[geist-unsupported]}}
  case 7: __atomic_is_lock_free(4, wide++); break;       // expected-error {{[geist-unsupported]}}
  }
}
