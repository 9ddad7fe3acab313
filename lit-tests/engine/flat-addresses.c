// RUN: %verify -fplugin-arg-geist-no-provenance %s

#include <stdint.h>

char *tagged(char *value)
//@ requires (uintptr_t)value < 100;
//@ ensures result == value + 4;
{
  //@ assert 0 <= (uintptr_t)value;
  return value + 4;
}

char *may_wrap(char *value)
//@ requires true;
//@ ensures true;
{
  return value + 4; // expected-error {{[geist-pointer]}}
}

char *back_to_null(char *value)
//@ requires (uintptr_t)value == 4;
//@ ensures result != 0; // expected-error {{[geist-postcondition]}}
{
  return value - 4;
}
