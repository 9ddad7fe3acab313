// RUN: %verify %s
// RUN: %geist -fsyntax-only -fplugin-arg-geist-gate -fno-strict-aliasing %s
// A write to a part of a member must not let a pointer read what was stored as another type.
#include <string.h>

union both { int whole; short halves[2]; unsigned char bytes[4]; };

int only_by_name(void)
//@ requires true;
//@ ensures true;
{
  union both u = {0x70000};
  u.halves[0] = 1;
  return u.halves[1] + (u.whole != 0);
}

int cleared(union both *u)
//@ requires u != 0 &*& *u |-> _;
//@ ensures *u |-> _;
{
  memset(u, 0, sizeof *u);
  u->halves[0] = 1;
  return u->halves[1];
}

int as_characters(union both *u)
//@ requires u->whole |-> ?value;
//@ ensures *u |-> _;
{
  u->bytes[0] = 1;
  return u->bytes[1];
}

// With -O2, Clang drops the first store.
int through_pointers(union both *u, int *whole, short *half)
//@ requires u->whole |-> _ &*& whole == &u->whole &*& half == &u->halves[1];
//@ ensures u->whole |-> _;
{
  *whole = 0x70000;
  u->halves[0] = 1;
  int seen = *half; // expected-error {{[geist-uninitialized]}}
  u->whole = 1;
  *whole = 0;
  return seen;
}

int local_with_pointers(void)
//@ requires true;
//@ ensures true;
{
  union both u = {0};
  int *whole = &u.whole;
  *whole = 0x70000;
  u.halves[0] = 1;
  return *(u.halves + 1); // expected-error {{[geist-uninitialized]}}
}
