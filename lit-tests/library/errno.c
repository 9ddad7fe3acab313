// RUN: %verify %s
// RUN: %verify -std=c11 -D_POSIX_C_SOURCE=200809L %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=3 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 %s

#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int set_and_get(void)
//@ requires true;
//@ ensures result == EINVAL;
{
  errno = EINVAL;
  return errno;
}

int at_entry_wrong(void)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == 0;
{
  return errno;
}

void after_library_call_wrong(void)
//@ requires true;
//@ ensures true;
{
  errno = 0;
  strtol("1", NULL, 10);
  // expected-error@+1 {{[geist-assert]}}
  assert(errno == 0);
}

void after_own_call_wrong(void)
//@ requires true;
//@ ensures true;
{
  errno = 0;
  set_and_get();
  // expected-error@+1 {{[geist-assert]}}
  assert(errno == 0);
}

void in_loop_wrong(int n)
//@ requires true;
//@ ensures true;
{
  errno = 0;
  for (int i = 0; i < n; i++)
  //@ invariant true;
  {
    // expected-error@+1 {{[geist-assert]}}
    assert(errno == 0);
    set_and_get();
  }
}

void beside_call_wrong(void)
//@ requires true;
//@ ensures true;
{
  errno = 0;
  int same = errno == set_and_get();
  // expected-error@+1 {{[geist-assert]}}
  assert(!same);
}

void write_beside_call_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-unsupported]}}
  int sum = (errno = 1) + set_and_get();
}

void restore(void)
//@ requires true;
//@ ensures true;
{
  int saved = errno;
  close(3);
  errno = saved;
  assert(errno == saved);
  errno = set_and_get();
  assert(errno == EINVAL);
}

int negated(int descriptor)
//@ requires true;
//@ ensures result <= 0;
{
  return close(descriptor) < 0 ? -errno : 0;
}

void after_success_wrong(int descriptor)
//@ requires true;
//@ ensures true;
{
  if (close(descriptor) == 0)
    // expected-error@+1 {{[geist-assert]}}
    assert(errno > 0);
}

int *address_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-no-contract]}}
  return &errno;
}

void report(void)
//@ requires true;
//@ ensures true;
{
  fprintf(stderr, "%d: %s\n", errno, strerror(errno));
  puts(strerror(ENOENT));
  perror("report");
}

void stale_text_wrong(int code)
//@ requires true;
//@ ensures true;
{
  const char *text = strerror(code);
  strerror(-1);
  // expected-error-re@+1 {{needs a string at 'text'{{.*}}[geist-}}
  printf("%s", text);
}

void two_texts_wrong(int one, int other)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 2 {{needs a string at 'strerror{{.*}}[geist-}}
  printf("%s %s", strerror(one), strerror(other));
}
