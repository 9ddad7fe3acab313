// RUN: %verify %s
// RUN: %verify -std=c11 -D_POSIX_C_SOURCE=200809L %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=3 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 %s

#include <assert.h>
#include <ctype.h>

int digit_value(unsigned char c)
//@ requires true;
//@ ensures -1 <= result && result <= 9;
{
  return isdigit(c) ? c - '0' : -1;
}

int cast_char(char c)
//@ requires true;
//@ ensures true;
{
  return isupper((unsigned char)c) ? tolower((unsigned char)c) : c;
}

int plain_char_wrong(char c)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{is_ctype_argument{{.*}}[geist-precondition]}}
  return isalpha(c);
}

int plain_char_wrong_2(char c)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{is_ctype_argument{{.*}}[geist-precondition]}}
  return toupper(c);
}

void classes(void)
//@ requires true;
//@ ensures true;
{
  assert(isspace('\n') && isblank('\t') && !isblank('\n') && iscntrl(127) && !iscntrl(-1));
  assert(isalnum('7') && isalpha('z') && !isupper('z') && islower('z') && isxdigit('F'));
  assert(ispunct('_') && isprint(' ') && !isgraph(' '));
  assert(tolower('A') == 'a');
  assert(toupper('1') == '1');
}

void true_is_not_one_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-assert]}}
  assert(isdigit('1') == 1);
}

void locale_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-assert]}}
  assert(!isalpha(233));
}

int evaluated_once(int c)
//@ requires c == 'a';
//@ ensures result == 'b';
{
  (void)tolower(c++);
  return c;
}
