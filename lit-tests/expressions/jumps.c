// RUN: %verify %s
#include <stdlib.h>

#define TRY(call)        \
  ({                     \
    int status = (call); \
    if (status < 0)      \
      return status;     \
    status;              \
  })

int step(int n);
//@ requires true;
//@ ensures result <= 10;

int ladder(void)
//@ requires true;
//@ ensures result <= 0;
{
  int status = -1;
  int *a = malloc(sizeof *a);
  if (!a)
    goto out;
  int *b = malloc(sizeof *b);
  if (!b)
    goto free_a;
  status = 0;
  free(b);
free_a:
  free(a);
out:
  return status;
}

int into_a_block(int n)
//@ requires true;
//@ ensures result == (n == 1 ? 2 : n == 2 ? 3 : 0);
{
  int sum = 0;
  if (n == 1)
    goto inside;
  if (n == 2) {
    sum += 1;
  inside:
    sum += 2;
  }
  return sum;
}

int into_a_block_wrong(int n)
//@ requires true;
//@ ensures true;
{
  if (n == 1)
    goto inside;
  {
    int late = 1;
  inside:
    return late; // expected-error {{[geist-uninitialized]}}
  }
}

int back_into_a_block(int n)
//@ requires true;
//@ ensures result == (n < 0 || n > 9 ? -1 : n);
{
  if (n < 0) {
  fail:
    return -1;
  }
  if (n > 9)
    goto fail;
  return n;
}

void loop_through_a_block(int n)
//@ requires true;
//@ ensures true;
{
  if (n) {
  again:
    n = step(n);
  }
  if (n)
    goto again; // expected-error {{[geist-no-invariant]}}
}

void loop_between_branches(int n)
//@ requires true;
//@ ensures true;
{
  if (n) {
  left:
    goto right; // expected-error {{[geist-no-invariant]}}
  } else {
  right:
    goto left; // expected-error {{[geist-no-invariant]}}
  }
}

void into_a_loop(int n)
//@ requires true;
//@ ensures true;
{
  goto inside; // expected-error {{[geist-unsupported]}}
  while (n)
  //@ invariant true;
  {
  inside:;
  }
}

int ranges(char c)
//@ requires true;
//@ ensures result == ('0' <= c && c <= '9' ? 1 : 0);
{
  switch (c) {
  case '0' ... '9': return 1;
  case 'z' ... 'a': return 2;
  default: return 0;
  }
}

int ranges_wrong(char c)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == ('0' <= c && c < '9' ? 1 : 0);
{
  switch (c) {
  case '0' ... '9': return 1;
  default: return 0;
  }
}

int nested_case(int n)
//@ requires true;
//@ ensures result == (n == 1 ? 1 : 0);
{
  switch (n) {
  case 0:
    if (n) {
    case 1: return 1;
    }
  }
  return 0;
}

void case_in_a_loop(int n)
//@ requires true;
//@ ensures true;
{
  switch (n) {
  case 0:
    while (n)
    //@ invariant true;
    {
    case 1:; // expected-error {{[geist-unsupported]}}
    }
  }
}

int tried(int n)
//@ requires true;
//@ ensures result <= 20;
{
  int first[1] = {TRY(step(n))};
  return first[0] + TRY(step(n));
}

int tried_wrong(int n)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures 0 <= result;
{
  return TRY(step(n));
}

int tried_leaks(int n)
//@ requires true;
//@ ensures true;
{
  int *cell = malloc(sizeof *cell);
  if (!cell)
    return 0;
  n = TRY(step(n)); // expected-error {{[geist-leak]}}
  free(cell);
  return n;
}

int tried_unordered(int n)
//@ requires true;
//@ ensures true;
{
  return TRY(step(n)) & step(n); // expected-error {{[geist-unsupported]}}
}

int leaves_a_loop(int n)
//@ requires true;
//@ ensures result == 5;
{
  int i = 0;
  while (1)
  //@ invariant 0 <= i && i <= 5;
  {
    i = ({
      if (i == 5)
        break;
      i + 1;
    });
  }
  return i;
}

int leaves_a_head(int n)
//@ requires true;
//@ ensures true;
{
  while (TRY(step(n))) // expected-error {{[geist-unsupported]}}
  //@ invariant true;
  {
  }
  return 0;
}
