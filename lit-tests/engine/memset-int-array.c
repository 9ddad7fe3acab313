// RUN: %verify %s
// An array that was seen as bytes gets its type back.
#include <string.h>
void f(void)
//@ requires true;
//@ ensures true;
{ int z[2]; memset(z, 0, sizeof z); }
// expected-no-diagnostics
