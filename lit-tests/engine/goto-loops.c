// RUN: %verify %s

#include <stdlib.h>

int count_up(int n)
//@ requires 0 <= n;
//@ ensures result == n;
//@ terminates;
{
  int i = 0;
again:
  //@ invariant i <= n;
  //@ decreases n - i;
  if (i < n) {
    i++;
    goto again;
  }
  return i;
}

int forgets_what_it_assigns(int n)
//@ requires true;
//@ ensures result == 0; // expected-error {{[geist-postcondition]}}
{
  int seen = 0;
  int last = 0;
again:
  //@ invariant true;
  if (n == 0)
    return seen;
  seen = last;
  last = 1;
  n = 0;
  goto again;
}

void not_established(int n)
//@ requires true;
//@ ensures true;
{
again:
  //@ invariant 0 <= n; // expected-error {{[geist-invariant]}}
  if (n > 0)
    goto again;
}

void not_preserved(int n)
//@ requires 0 <= n;
//@ ensures true;
{
again:
  //@ invariant 0 <= n; // expected-error {{[geist-invariant]}}
  n--;
  goto again;
}

// What the invariant leaves out comes back after the last jump.
void framed(int *kept, int n)
//@ requires *kept |-> 1;
//@ ensures *kept |-> 2;
{
again:
  //@ invariant true;
  if (n > 0 && n-- > 1)
    goto again;
  ++*kept;
}

void writes_outside_invariant(int *kept, int n)
//@ requires *kept |-> 1;
//@ ensures *kept |-> _;
{
again:
  //@ invariant true;
  *kept = 2;
  if (n)
    goto again;
}

void leaks_each_round(void)
//@ requires true;
//@ ensures true;
{
again:
  //@ invariant true; // expected-error {{[geist-leak]}}
  if (malloc(1))
    goto again;
}

void no_invariant(int n)
//@ requires true;
//@ ensures true;
{
again:
  if (n)
    goto again; // expected-error {{after 'again:' [geist-no-invariant]}}
}

int backwards_without_a_loop(void)
//@ requires true;
//@ ensures result == 2;
//@ terminates;
{
  int x = 1;
  goto second;
first:
  return x;
second:
  x++;
  goto first;
}

void no_measure(int n)
//@ requires true;
//@ ensures true;
//@ terminates;
{
again:
  //@ invariant true; // expected-error {{[geist-termination]}}
  if (n)
    goto again;
}

void measure_stays(int n)
//@ requires 0 <= n;
//@ ensures true;
//@ terminates;
{
again:
  //@ invariant 0 <= n;
  //@ decreases n; // expected-error {{[geist-termination]}}
  if (n)
    goto again;
}

int local_in_memory(int n)
//@ requires true;
//@ ensures result == 7;
{
again:
  //@ invariant true;
  ;
  int pair[2] = {7, 8};
  if (n > 0 && n-- > 1)
    goto again;
  return pair[0];
}

void keeps_local_of_last_round(int *p)
//@ requires *p |-> _;
//@ ensures false;
{
again:
  //@ invariant *p |-> _; // expected-error {{[geist-invariant]}}
  //@ leak *p |-> _;
  ;
  int local = 0;
  p = &local;
  goto again;
}

// The second loop starts inside the first, and ends after it.
int overlapping(int n)
//@ requires 0 <= n && n < 9;
//@ ensures result == 9;
{
outer:
  //@ invariant 0 <= n && n < 9;
  n++;
inner:
  //@ invariant 0 < n && n <= 9;
  if (n < 4)
    goto outer;
  if (n < 9) {
    n++;
    goto inner;
  }
  return n;
}

int assigned_past_the_last_jump(int n)
//@ requires true;
//@ ensures true;
{
  int x = 0;
again:
  //@ invariant true;
  //@ assert x == 0; // expected-error {{[geist-assert]}}
middle:
  if (x)
    goto again;
  x = 1;
  goto middle;
}

int entered_in_the_middle(int n)
//@ requires true;
//@ ensures true;
{
  goto middle;
again:
  //@ invariant 0 < n; // expected-error {{[geist-invariant]}}
  n = 1;
middle:
  if (n < 2)
    goto again;
  return n;
}

// No path comes back, so this is no loop.
int only_a_cut(int n)
//@ requires true;
//@ ensures 0 <= result;
//@ terminates;
{
  if (n >= 0)
    goto done;
  n = 0;
done:
  //@ invariant 0 <= n;
  return n;
}

void retries_in_one_step(int n)
//@ requires true;
//@ ensures true;
//@ atomic;
{
again:
  //@ invariant true; // expected-error {{[geist-atomicity]}}
  if (n)
    goto again;
}

void without_label(int *cell, int *other)
//@ requires *cell |-> 1 &*& *other |-> 2;
//@ ensures *cell |-> 1 &*& *other |-> 2;
{
  //@ invariant *cell |-> ?v &*& 0 < v;
  //@ assert *other |-> 2;
  //@ invariant *cell |-> 3; // expected-error {{[geist-invariant]}}
}
