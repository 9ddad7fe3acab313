// RUN: %verify %s

#include <stdlib.h>

/*@
predicate token(int id);
predicate maybe(int *p;) = p == 0 ? emp : *p |-> _;
@*/

void keep(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{}

void keep_wrong(int *p)
//@ requires *p |-> ?v;
//@ ensures true;
{
  // expected-error-re@+1 {{'*p |-> v' is leaked when 'keep_wrong' returns{{.*}}[geist-leak]}}
}

void early_return(int n)
//@ requires true;
//@ ensures true;
{
  char *p = malloc(4);
  if (n) {
    free(p);
    return;
  }
  free(p);
}

void early_return_wrong(int n)
//@ requires true;
//@ ensures true;
{
  char *p = malloc(4);
  if (n) {
    // expected-error-re@+1 {{'malloc_block({{.*}}, 4)' are leaked{{.*}}[geist-leak]}}
    return;
  }
  free(p);
}

void on_purpose(void)
//@ requires token(1);
//@ ensures true;
{
  //@ leak token(1);
}

void on_purpose_wrong(void)
//@ requires token(1);
//@ ensures true;
{
  // expected-error-re@+1 {{this 'leak' needs 'token(2)'{{.*}}[geist-permission]}}
  //@ leak token(2);
}

void leak_leaves_a_dummy(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  //@ leak *p |-> 1;
  int seen = *p;
}

void leak_leaves_a_dummy_wrong(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  //@ leak *p |-> 1;
  // expected-error-re@+1 {{owns only '[_]{{.*}}[geist-permission]}}
  *p = 2;
}

void empty_slice(int *a, int n)
//@ requires a[..n] |-> _ &*& n == 0;
//@ ensures true;
{}

void empty_slice_wrong(int *a, int n)
//@ requires a[..n] |-> _ &*& n >= 0;
//@ ensures true;
{
  // expected-error-re@+1 {{is leaked{{.*}}[geist-leak]}}
}

void empty_predicate(int *p)
//@ requires maybe(p) &*& p == 0;
//@ ensures true;
{}

void empty_predicate_wrong(int *p)
//@ requires maybe(p) &*& p != 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'maybe(p)' is leaked{{.*}}[geist-leak]}}
}

void half_left(void)
//@ requires token(1);
//@ ensures token(1);
{}

void half_left_wrong(void)
//@ requires token(1);
//@ ensures [1/2]token(1);
{
  // expected-error-re@+1 {{'[1/2]token(1)' is leaked{{.*}}[geist-leak]}}
}

void many(void)
//@ requires token(1) &*& token(2) &*& token(3) &*& token(4) &*& token(5) &*& token(6);
//@ ensures true;
{
  // expected-error-re@+1 {{'token(4)' and 2 more are leaked{{.*}}[geist-leak]}}
}
