// RUN: %verify %s
// A leak is named by its variable.
#include <stdlib.h>
void f(void)
//@ requires true;
//@ ensures true;
{
  char *p = malloc(4);
}
// expected-error-re@9 {{'p[0..4] |-> _', 'malloc_block(p, 4)' are leaked{{.*}}[geist-leak]}}
