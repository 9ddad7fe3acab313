// The optimizer drops and merges calls of a 'pure' or 'const' function: its body must allow that.
// RUN: %verify %s
#include <assert.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define PURE __attribute__((pure))
#define CONST __attribute__((const))

static const int squares[] = {0, 1, 4};

CONST int square(int n)
//@ requires 0 <= n &*& n < 3;
//@ ensures result == n * n;
{
  int copy[1];
  copy[0] = n;
  assert(n < 3);
  return squares[copy[0]];
}

PURE size_t blanks(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text) &*& result <= length(text);
//@ terminates;
{
  size_t n = 0;
  while (s[n] == ' ')
    n++;
  return n;
}

PURE size_t size_of(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  return strlen(s) + 1;
}

int caller(void)
//@ requires true;
//@ ensures result == 4;
{
  return blanks("") + square(2);
}

PURE int writes(int *p) // expected-error {{writes more than its own variables}}
//@ requires *p |-> _;
//@ ensures *p |-> 1;
{
  return p[0] = 1;
}

int calls_writer(int *p)
//@ requires *p |-> _;
//@ ensures *p |-> 1;
{
  return writes(p); // expected-error {{[geist-unsupported]}}
}

CONST int reads(const int *p) // expected-error {{reads more than its own variables}}
//@ requires [?f]*p |-> ?v;
//@ ensures [f]*p |-> v;
{
  return *p;
}

CONST size_t calls_reader(const char *s) // expected-error {{calls 'strlen'}}
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  return strlen(s);
}

PURE int polls(atomic_int *flag) // expected-error {{has an atomic operation}}
//@ requires [?f]*flag |-> ?v;
//@ ensures [f]*flag |-> v;
{
  return *flag;
}

CONST int aborts(int n) // expected-error {{calls 'abort'}}
//@ requires true;
//@ ensures n != 0;
//@ terminates;
{
  if (n == 0)
    abort();
  return n;
}

CONST int spins(int n) // expected-error {{unless its contract says 'terminates'}}
//@ requires true;
//@ ensures n != 0;
{
  while (n == 0) {
  }
  return n;
}

CONST int recurses(int n) // expected-error {{unless its contract says 'terminates'}}
//@ requires true;
//@ ensures n != 0;
{
  return recurses(n);
}

PURE int elsewhere(int n);
//@ requires true;
//@ ensures n != 0;

int calls_elsewhere(int n)
//@ requires true;
//@ ensures n != 0;
{
  return elsewhere(n); // expected-error {{is defined in another file}}
}

void marks(void) { PURE int marked_in_block(int *p); }

int marked_in_block(int *p) // expected-error {{writes more than its own variables}}
//@ requires *p |-> _;
//@ ensures *p |-> 1;
{
  return *p = 1;
}
