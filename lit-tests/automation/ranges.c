// RUN: %verify %s

#include <pthread.h>

void copy(int *to, int *from, int n)
//@ requires to[0..n] |-> _ &*& [?f]from[0..n] |-> ?xs;
//@ ensures to[0..n] |-> xs &*& [f]from[0..n] |-> xs;
{
  for (int i = 0; i < n; i++)
    //@ invariant to[0..i] |-> take(i, xs) &*& to[i..n] |-> _;
    to[i] = from[i];
}

void copy_wrong(int *to, int *from, int n)
//@ requires to[0..n] |-> _ &*& [?f]from[0..n] |-> ?xs;
//@ ensures to[0..n] |-> xs &*& [f]from[0..n] |-> xs;
{
  for (int i = 0; i < n; i++)
    //@ invariant to[0..i] |-> take(i, xs) &*& to[i..n] |-> _; // expected-error {{[geist-invariant]}}
    to[i] = from[0];
}

void copy_in_place(int *to, int *from, int n)
//@ requires to[0..n] |-> ?old &*& [?f]from[0..n] |-> ?xs;
//@ ensures to[0..n] |-> xs &*& [f]from[0..n] |-> xs;
{
  for (int i = 0; i < n; i++)
    //@ invariant to[0..n] |-> ?ys &*& take(i, ys) == take(i, xs);
    to[i] = from[i];
}

void copy_backwards(int *to, int *from, int n)
//@ requires to[0..n] |-> _ &*& [?f]from[0..n] |-> ?xs;
//@ ensures to[0..n] |-> xs &*& [f]from[0..n] |-> xs;
{
  for (int i = n; i > 0; i--)
    //@ invariant to[0..i] |-> _ &*& to[i..n] |-> drop(i, xs);
    to[i - 1] = from[i - 1];
}

void clear(int *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
{
  for (int i = 0; i < n; i++)
    //@ invariant a[0..i] |-> ?done &*& all_eq(done, 0) == true &*& a[i..n] |-> _;
    a[i] = 0;
}

void clear_under_contract(int *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
{
  for (int i = 0; i < n; i++)
    //@ requires a[i..n] |-> _;
    //@ ensures a[old_i..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
    a[i] = 0;
}

//@ fixpoint int half(int x) { return x / 2; }

void halve(int *a, int n)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> map(half, xs);
{
  for (int i = 0; i < n; i++)
    //@ invariant a[0..i] |-> map(half, take(i, xs)) &*& a[i..n] |-> drop(i, xs);
    a[i] /= 2;
}

_Bool contains(int *a, int n, int x)
//@ requires [?f]a[0..n] |-> ?xs;
//@ ensures [f]a[0..n] |-> xs &*& result == mem(x, xs);
{
  for (int i = 0; i < n; i++)
    //@ invariant !mem(x, take(i, xs));
    if (a[i] == x)
      return 1;
  return 0;
}

void swap(int *p, int *q);
//@ requires *p |-> ?x &*& *q |-> ?y;
//@ ensures *p |-> y &*& *q |-> x;

void swap_ordered(int *a, int n, int i, int j)
//@ requires a[0..n] |-> ?xs &*& 0 <= i && i < j && j < n;
//@ ensures a[0..n] |-> ?ys &*& nth(i, ys) == nth(j, xs) &*& nth(j, ys) == nth(i, xs);
{
  swap(&a[i], &a[j]);
}

void swap_any_two(int *a, int n, int i, int j)
//@ requires a[0..n] |-> ?xs &*& 0 <= i && i < n && 0 <= j && j < n;
//@ ensures a[0..n] |-> update(j, nth(i, xs), update(i, nth(j, xs), xs));
{
  if (i != j)
    swap(&a[i], &a[j]);
}

void swap_with_itself_wrong(int *a, int n, int i, int j)
//@ requires a[0..n] |-> ?xs &*& 0 <= i && i < n && 0 <= j && j < n;
//@ ensures a[0..n] |-> _;
{
  swap(&a[i], &a[j]); // expected-error {{[geist-precondition]}}
}

void reverse_by_calls(int *a, int n)
//@ requires a[0..n] |-> ?xs;
//@ ensures a[0..n] |-> ?ys;
{
  for (int i = 0, j = n - 1; i < j; i++, j--)
    swap(a + i, a + j);
}

void reverse_into(int *to, int *from, int n)
//@ requires to[0..n] |-> _ &*& from[0..n] |-> ?xs;
//@ ensures to[0..n] |-> reverse(xs) &*& from[0..n] |-> xs;
{
  for (int i = 0; i < n; i++)
    //@ invariant to[0..n - i] |-> _ &*& to[n - i..n] |-> reverse(take(i, xs));
    to[n - 1 - i] = from[i];
}

int peek(int *a, int n);
//@ requires [?f]a[0..n] |-> ?xs;
//@ ensures [f]a[0..n] |-> xs;

int peek_half(int *a, int n);
//@ requires [1/2]a[0..n] |-> ?xs;
//@ ensures [1/2]a[0..n] |-> xs;

void possibly_empty(int *a, int n, int i, int j)
//@ requires a[0..n] |-> ?xs &*& 0 <= i && i <= j && j <= n;
//@ ensures a[0..n] |-> xs;
{
  peek(a + i, j - i);
  peek(a, j);
  peek(a + i, n - i);
}

void overlapping_fractions(int *a, int n, int i, int j)
//@ requires a[0..n] |-> ?xs &*& 0 <= i && i <= j && j <= n;
//@ ensures a[0..n] |-> xs;
{
  peek_half(a + i, j - i);
  peek_half(a, j);
}

void writes_after_lending(int *a, int n, int k)
//@ requires a[0..n] |-> ?xs &*& 0 < k && k <= n;
//@ ensures a[0..n] |-> _;
{
  peek_half(a, k);
  a[0] = 1;
}

void different_fractions(int *a, int n, int k)
//@ requires a[0..k] |-> ?xs &*& [1/2]a[k..n] |-> ?ys;
//@ ensures a[0..k] |-> xs &*& [1/2]a[k..n] |-> ys;
{
  peek_half(a, n);
  peek(a, n);
}

void different_fractions_wrong(int *a, int n, int k)
//@ requires a[0..k] |-> ?xs &*& [1/2]a[k..n] |-> ?ys;
//@ ensures a[0..n] |-> _; // expected-error {{[geist-postcondition]}}
{}

struct part {
  int *start;
  int size;
};

void *work(void *argument);
//@ requires part_start(argument, ?a) &*& part_size(argument, ?n) &*& a[0..n] |-> _;
//@ ensures part_start(argument, a) &*& part_size(argument, n) &*& a[0..n] |-> ?xs &*& all_eq(xs, 0) == true;

void two_threads(int *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> ?xs &*& all_eq(xs, 0) == true;
{
  struct part left = {a, n / 2}, right = {a + n / 2, n - n / 2};
  pthread_t helper;
  int error = pthread_create(&helper, NULL, work, &left);
  work(&right);
  if (error)
    work(&left);
  else
    pthread_join(helper, NULL);
}
