// RUN: %verify %s
#include <stdarg.h>

/*@
fixpoint bool all_ints(list<vararg> values) {
  switch (values) {
    case nil: return true;
    case cons(first, rest):
      return all_ints(rest) && switch (first) { case vararg_int(size, n): return size == sizeof(int); default: return false; };
  }
}
@*/

int store(int unused, ...)
//@ requires varargs == cons(vararg_pointer(?p), cons(vararg_int(sizeof(int), ?n), nil)) &*& *(int *)p |-> _;
//@ ensures *(int *)p |-> n &*& result == n;
{
  va_list rest, copy;
  va_start(rest, unused);
  int *out = va_arg(rest, int *);
  va_copy(copy, rest);
  *out = va_arg(rest, int);
  int again = va_arg(copy, int);
  va_end(copy);
  va_end(rest);
  return again;
}

int stored(void)
//@ requires true;
//@ ensures result == 7;
{
  int cell;
  store(0, &cell, 7);
  return cell;
}

int largest(int count, ...)
//@ requires length(varargs) == count &*& all_ints(varargs) == true;
//@ ensures 0 <= result;
{
  va_list rest;
  va_start(rest, count);
  int best = 0;
  for (; count > 0; count--)
  //@ invariant length(rest) == count &*& all_ints(rest) == true &*& 0 <= best;
  {
    //@ switch (rest) { case nil: case cons(first, others): switch (first) { case vararg_int(size, n): default: } }
    int next = va_arg(rest, int);
    if (next > best)
      best = next;
  }
  va_end(rest);
  return best;
}

int too_many(int n, ...)
//@ requires varargs == nil;
//@ ensures true;
{
  va_list rest;
  va_start(rest, n);
  return va_arg(rest, int); // expected-error {{[geist-precondition]}}
}

long long wrong_size(int n, ...)
//@ requires varargs == {vararg_int(sizeof(int), 1)};
//@ ensures true;
{
  va_list rest;
  va_start(rest, n);
  return va_arg(rest, long long); // expected-error {{[geist-precondition]}}
}

int not_started(int n, ...)
//@ requires varargs == {vararg_int(sizeof(int), 1)};
//@ ensures true;
{
  va_list rest;
  return va_arg(rest, int); // expected-error {{[geist-uninitialized]}}
}

int ended(int n, ...)
//@ requires varargs == {vararg_int(sizeof(int), 1)};
//@ ensures true;
{
  va_list rest;
  va_start(rest, n);
  va_end(rest);
  return va_arg(rest, int); // expected-error {{[geist-precondition]}}
}

int unordered(int n, ...)
//@ requires varargs == {vararg_int(sizeof(int), 1), vararg_int(sizeof(int), 2)};
//@ ensures true;
{
  va_list rest;
  va_start(rest, n);
  return va_arg(rest, int) - va_arg(rest, int); // expected-error {{[geist-unsequenced]}}
}

void escapes(int n, ...)
//@ requires varargs == nil;
//@ ensures true;
{
  va_list rest;
  va_start(rest, n);
  (void)&rest; // expected-error {{[geist-unsupported]}}
}
