// RUN: %verify %s

#include <limits.h>
#include <stddef.h>

int find(int *a, int n, int x)
//@ requires [?f]a[0..n] |-> ?xs;
//@ ensures [f]a[0..n] |-> xs &*& result == -1 || (0 <= result && nth(result, xs) == x);
//@ terminates;
{
  for (int i = 0; i < n; i++)
    if (a[i] == x)
      return i;
  return -1;
}

int find_with_trivial_invariant(int *a, int n, int x)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> xs &*& result <= n;
//@ terminates;
{
  int i = 0;
  for (; i < n; i++)
    //@ invariant true;
    if (a[i] == x)
      break;
  return i;
}

int one_too_far_wrong(int *a, int n, int x)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> xs;
{
  for (int i = 0; i <= n; i++)
    if (a[i] == x) // expected-error {{[geist-permission]}}
      return i;
  return -1;
}

int may_start_beyond(int n)
//@ requires true;
//@ ensures result == (n < 0 ? 0 : n);
{
  int i = 0;
  while (i < n)
    i = i + 1;
  return i;
}

int may_start_beyond_wrong(int n)
//@ requires true;
//@ ensures result == n; // expected-error {{[geist-postcondition]}}
{
  int i = 0;
  while (i < n)
    i++;
  return i;
}

void downwards(int *a, size_t n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;
//@ terminates;
{
  for (size_t i = n; i > 0; i--)
    a[i - 1] = 0;
  for (size_t i = 0; i != n; ++i)
    a[i] = 1;
  size_t left = n;
  while (left)
    a[--left] = 2;
}

void effect_in_test(int *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;
//@ terminates;
{
  for (int i = n - 1; i >= 0; i--)
    a[i] = 0;
  while (n-- > 0)
    a[n] = 0;
}

int by_threes(void)
//@ requires true;
//@ ensures result == 12;
//@ terminates;
{
  int i = 0;
  while (i < 10)
    i += 3;
  return i;
}

void steps_over_wrong(int *a)
//@ requires a[0..9] |-> _;
//@ ensures a[0..9] |-> _;
{
  for (int i = 0; i != 9; i += 2)
    a[i] = 0; // expected-error {{[geist-permission]}}
}

int counts_matches(int *a, int n, int x)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> xs &*& 0 <= result && result <= n;
{
  int count = 0;
  for (int i = 0; i < n; i++)
    if (a[i] == x)
      count++;
  return count;
}

void copies_by_pointer(int *to, int *from, int n)
//@ requires to[0..n] |-> _ &*& [1/2]from[0..n] |-> ?xs;
//@ ensures to[0..n] |-> _ &*& [1/2]from[0..n] |-> xs;
//@ terminates;
{
  for (int *end = from + n; from != end;)
    *to++ = *from++;
}

void pointer_too_far_wrong(int *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;
{
  for (int *p = a; p <= a + n; p++)
    *p = 0; // expected-error {{[geist-permission]}}
}

void sorts(int *a, int n)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> ?ys;
//@ terminates;
{
  for (int i = 1; i < n; i++)
    for (int j = i; j > 0 && a[j - 1] > a[j]; j--) {
      int held = a[j];
      a[j] = a[j - 1];
      a[j - 1] = held;
    }
}

int searches_by_halves(int *a, int n, int x)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> xs &*& 0 <= result && result <= n;
//@ terminates;
{
  int low = 0, high = n;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (a[middle] < x)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void stalls_wrong(int n)
//@ requires 0 <= n;
//@ ensures true;
//@ terminates;
{
  int low = 0;
  while (low < n) // expected-error {{[geist-termination]}}
    low += (n - low) / 2;
}

void skips_the_step_wrong(int n, int stay)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  for (int i = 0; i < n;) { // expected-error {{[geist-termination]}}
    if (stay)
      continue;
    i++;
  }
}

void each_path_has_its_own_measure_wrong(int i, int j)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  while (0 < i && 0 < j) { // expected-error {{[geist-termination]}}
    if (i < j) {
      j--;
      i++;
    } else {
      i--;
      j = 5;
    }
  }
}

void other_forms(int *a, int n)
//@ requires a[0..n] |-> _ &*& 0 < n;
//@ ensures a[0..n] |-> _;
//@ terminates;
{
  int i = 0;
  do
    a[i] = 0;
  while (++i < n);
  for (i = 0;; i++) {
    if (i == n)
      break;
    a[i] = 1;
  }
  i = 0;
again:
  //@ invariant true;
  a[i++] = 2;
  if (i < n)
    goto again;
}

struct vector {
  int *items;
  int size;
};
//@ predicate vector(struct vector *v; list<int> xs) = v->items |-> ?p &*& v->size |-> ?n &*& p[0..n] |-> xs;

int bound_in_memory(struct vector *v)
//@ requires vector(v, ?xs);
//@ ensures vector(v, xs) &*& result <= length(xs);
//@ terminates;
{
  int i = 0;
  while (i < v->size && v->items[i] != 0)
    i++;
  return i;
}

void bound_that_moves_wrong(struct vector *v)
//@ requires v->size |-> ?n;
//@ ensures v->size |-> _;
//@ terminates;
{
  for (int i = 0; i < v->size; i++) // expected-error {{[geist-termination]}}
    if (v->size < INT_MAX)
      v->size++;
}

void late_change_wrong(int n)
//@ requires true;
//@ ensures true;
{
  int first = 0, second = 0, third = 0;
  for (int i = 0; i < n; i++) {
    third = second;
    second = first;
    first = 1;
  }
  //@ assert third == 0; // expected-error {{[geist-assert]}}
}

void ghost_loops(int n)
//@ requires true;
//@ ensures true;
{
  //@ for (int i = 0; i < n; i++) invariant true; {}
  //@ for (int i = 0; i < n; i--) invariant true; {} // expected-error {{[geist-termination]}}
}
