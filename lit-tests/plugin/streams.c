// The contracts of the C library apply at every optimization level.
// RUN: %verify %s
// RUN: %verify -O2 %s
#include <stdio.h>

void greet(void)
//@ requires true;
//@ ensures true;
{
  putchar('>');
  fputs("hello\n", stdout);
}

void redirect(void)
//@ requires true;
//@ ensures true;
{
  stdout = stderr; // expected-error {{[geist-unsupported]}}
}
