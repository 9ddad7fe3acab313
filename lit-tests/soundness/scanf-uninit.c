// RUN: %verify %s
// %s initializes the string, and not the rest of the buffer.
#include <stdio.h>
int main(void)
//@ requires true;
//@ ensures true;
{ char b[8];
  if (scanf("%7s", b) == 1 && b[6] == 'x') return 1;
  return 0; }
// expected-error@8 {{cannot read 'b[6]': it may be uninitialized [geist-uninitialized]}}
