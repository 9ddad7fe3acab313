// RUN: %verify %s
#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void position(FILE *stream)
//@ requires [?f]file(stream);
//@ ensures [f]file(stream);
{
  long offset = ftell(stream);
  assert(offset != -1 || errno > 0);
  assert(offset >= -1); // expected-error {{[geist-assert]}}
}

// The optimizer keeps the 0 across the call.
void duplicate(void)
//@ requires true;
//@ ensures true;
{
  errno = 0;
  char *copy = strdup("text");
  assert(copy || errno > 0); // expected-error {{[geist-assert]}}
  free(copy);
}
