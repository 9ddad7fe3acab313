// RUN: %verify %s

#include <stdlib.h>

int count(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  int i = 0;
  while (i < n)
    //@ invariant 0 <= i &*& i <= n;
    i += 1;
  return i;
}

int count_wrong(int n)
//@ requires n >= -1;
//@ ensures result == n;
{
  int i = 0;
  while (i < n)
    // expected-error-re@+1 {{which the first iteration needs{{.*}}[geist-invariant]}}
    //@ invariant 0 <= i &*& i <= n;
    i += 1;
  return i;
}

int count_wrong_2(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  int i = 0;
  while (i < n && i < 100)
    // expected-error-re@+1 {{which the next iteration needs{{.*}}[geist-invariant]}}
    //@ invariant 0 <= i &*& i <= n;
    i += 2;
  return n;
}

void needs_invariant(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
    //@ invariant true;
    n--;
}

void needs_invariant_wrong(int *p, int n)
//@ requires *p |-> _ &*& malloc_block_ints(p, 1);
//@ ensures true;
{
  // expected-error-re@+1 {{this loop needs an invariant{{.*}}[geist-no-invariant]}}
  while (n > 0)
    free(p);
}

int forgets_what_it_assigns(int n)
//@ requires true;
//@ ensures result == 1;
{
  int kept = 1, changed = 1;
  for (int i = 0; i < n; i++)
    //@ invariant true;
    changed = 2;
  return kept;
}

int forgets_what_it_assigns_wrong(int n)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 1'{{.*}}[geist-postcondition]}}
//@ ensures result == 1;
{
  int kept = 1, changed = 1;
  for (int i = 0; i < n; i++)
    //@ invariant true;
    changed = 2;
  return changed;
}

void sets_chunks_aside(int *p, int n)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  for (; n > 0; n--)
    //@ invariant *p |-> _;
    *p = n;
}

void writes_unmentioned_chunk(int *p, int n)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  for (; n > 0; n--)
    //@ invariant true;
    *p = n;
}

void gives_chunks_back(int *p, int n)
//@ requires *p |-> 1;
//@ ensures *p |-> 1;
{
  for (; n > 0; n--)
  //@ invariant true;
  {
  }
}

void gives_chunks_back_wrong(int *p, int n)
//@ requires *p |-> 1;
// expected-error-re@+1 {{needs '*p |-> 2'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> 2;
{
  for (; n > 0; n--)
  //@ invariant true;
  {
  }
}

void leak_in_body(int n)
//@ requires true;
//@ ensures true;
{
  for (; n > 0; n--)
  //@ invariant true;
  {
    char *p = malloc(1);
    free(p);
  }
}

void leak_in_body_wrong(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{at the end of an iteration{{.*}}[geist-leak]}}
  for (; n > 0; n--)
  //@ invariant true;
  {
    char *p = malloc(1);
  }
}

int with_break(void)
//@ requires true;
//@ ensures result == 5;
{
  int i = 0;
  for (; i < 10; i++)
    //@ invariant i <= 5;
    if (i == 5)
      break;
  return i;
}

int with_break_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 10'{{.*}}[geist-postcondition]}}
//@ ensures result == 10;
{
  int i = 0;
  for (; i < 10; i++)
    //@ invariant i <= 5;
    if (i == 5)
      break;
  return i;
}

void with_continue(void)
//@ requires true;
//@ ensures true;
{
  int done = 0;
  for (int i = 0; i < 10; i++)
  //@ invariant done == i;
  {
    done++;
    if (i == 3)
      continue;
  }
}

void with_continue_wrong(void)
//@ requires true;
//@ ensures true;
{
  int done = 0;
  for (int i = 0; i < 10; i++)
  // expected-error-re@+1 {{which the next iteration needs{{.*}}[geist-invariant]}}
  //@ invariant done == i;
  {
    if (i == 3)
      continue;
    done++;
  }
}

void with_return(int *p)
//@ requires *p |-> 1;
//@ ensures *p |-> 1;
{
  for (;;)
    //@ invariant true;
    return;
}

void with_return_wrong(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  for (;;)
    //@ invariant true;
    // expected-error-re@+1 {{'*p |-> 1' is leaked{{.*}}[geist-leak]}}
    return;
}

int with_goto(void)
//@ requires true;
//@ ensures result == 3;
{
  int i = 0;
  for (;; i++)
    //@ invariant i <= 3;
    if (i == 3)
      goto out;
  i = 0;
out:
  return i;
}

int with_goto_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures result == 0;
{
  int i = 0;
  for (;; i++)
    //@ invariant i <= 3;
    if (i == 3)
      goto out;
  i = 0;
out:
  return i;
}

int do_runs_once(int n)
//@ requires true;
//@ ensures result == 1;
{
  int ran = 0;
  do
  //@ invariant true;
  {
    ran = 1;
  } while (n > 0);
  return ran;
}

int do_runs_once_wrong(int n)
//@ requires true;
//@ ensures result == 1;
{
  int ran = 0;
  do
  // expected-error-re@+1 {{which the next iteration needs{{.*}}[geist-invariant]}}
  //@ invariant ran == 0;
  {
    ran = 1;
  } while (n > 0);
  return ran;
}

int do_while_false(int n)
//@ requires true;
//@ ensures result == (n == 0 ? 1 : 2);
{
  int seen = 1;
  do {
    if (n == 0)
      break;
    seen = 2;
  } while (0);
  return seen;
}

int do_while_false_wrong(int n)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 2'{{.*}}[geist-postcondition]}}
//@ ensures result == 2;
{
  int seen = 1;
  do {
    if (n == 0)
      break;
    seen = 2;
  } while (0);
  return seen;
}

int nested(void)
//@ requires true;
//@ ensures result == 0;
{
  int last = 0;
  for (int i = 0; i < 3; i++)
    //@ invariant last == 0;
    for (int j = 0; j < 3; j++)
      //@ invariant last == 0;
      last = 0;
  return last;
}

int nested_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures result == 0;
{
  int last = 0;
  for (int i = 0; i < 3; i++)
    //@ invariant true;
    for (int j = 0; j < 3; j++)
      //@ invariant true;
      last = j;
  return last;
}
