// RUN: %verify -std=c23 %s
// Clang 19 does not give these the meaning that C does.
#include <stdarg.h>

enum small : unsigned char { LOW, HIGH };
enum truth : bool { NO, YES };

int narrow(void)
//@ requires true;
//@ ensures true;
{ return (enum small)2; }

int boolean(void)
//@ requires true;
//@ ensures true;
{ return (enum truth)2; } // expected-error {{an enum whose underlying type is 'bool'}}

long next_long(int count, ...)
//@ requires varargs == {vararg_int(8, 7)};
//@ ensures result == 7;
{
  va_list list;
  va_start(list, count);
  return va_arg(list, long long);
}

long next_wide(int count, ...)
//@ requires varargs == {vararg_int(16, 7)};
//@ ensures result == 7;
{
  va_list list;
  va_start(list, count);
  return va_arg(list, __int128); // expected-error {{[geist-unsupported]}}
}
