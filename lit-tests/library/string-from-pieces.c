// RUN: %verify %s

#include <string.h>

void terminate(char *to, char *from, int n)
//@ requires to[0..n + 1] |-> _ &*& [?f]from[0..n] |-> ?text &*& !mem(0, text) &*& 0 < n;
//@ ensures string(to, text) &*& [f]from[0..n] |-> text;
{
  memcpy(to, from, n);
  to[n] = 0;
}

void may_hold_a_nul(char *to, int n)
//@ requires to[0..n] |-> ?text &*& to[n] |-> 0;
//@ ensures string(to, text); // expected-error {{[geist-postcondition]}}
{}
