// RUN: %verify %s
// A function of the library needs the signature of its function type like any other.
#include <stdio.h>
#include <stdlib.h>

typedef int on_int(int n);
//@ requires 0 <= n;
//@ ensures true;
typedef int on_long(long n);
//@ requires 0 <= n;
//@ ensures true;
typedef int on_text(const char *text);
//@ requires true;
//@ ensures true;

void same(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk on_int(abs)()(n) { call(); }
}

void wider(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk on_long(abs)()(n) { call(); }
  // expected-error@-1 {{'abs' cannot be a 'on_long'}}
}

// Its contract leaves all to the check of the format.
void variadic(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk on_text(printf)()(text) { call(); }
  // expected-error@-1 {{it is variadic [geist-function-type]}}
}
