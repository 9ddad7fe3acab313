// RUN: %verify %s

#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

/*@
predicate cell(int *p; int v) = *p |-> v &*& v >= 0;
predicate outer(int *p; int v) = cell(p, v);
predicate nodes(struct node *n; list<int> values) =
n == 0 ? values == nil :
n->value |-> ?v &*& n->next |-> ?next &*& malloc_block_node(n) &*&
nodes(next, ?rest) &*& values == cons(v, rest);
@*/

void opens_and_closes(int *p)
//@ requires cell(p, _);
//@ ensures cell(p, 5);
{
  *p = 5;
}

void opens_and_closes_wrong(int *p)
//@ requires cell(p, _);
// expected-error-re@+1 {{needs 'cell(p, -5)'{{.*}}[geist-postcondition]}}
//@ ensures cell(p, -5);
{
  *p = -5;
}

int two_levels(int *p)
//@ requires outer(p, ?v);
//@ ensures outer(p, v) &*& result >= 0;
{
  return *p;
}

int two_levels_wrong(int *p)
//@ requires outer(p, ?v);
// expected-error-re@+1 {{cannot prove 'result > 0'{{.*}}[geist-postcondition]}}
//@ ensures outer(p, v) &*& result > 0;
{
  return *p;
}

void output_is_checked(int *p)
//@ requires *p |-> 1;
//@ ensures cell(p, 1);
{}

void output_is_checked_wrong(int *p)
//@ requires *p |-> 1;
// expected-error-re@+1 {{cannot prove that 'cell(p, 1)' is that{{.*}}[geist-postcondition]}}
//@ ensures cell(p, 2);
{}

int first(struct node *n)
//@ requires nodes(n, ?values) &*& n != 0;
//@ ensures nodes(n, values) &*& result == head(values);
{
  return n->value;
}

int first_wrong(struct node *n)
//@ requires nodes(n, ?values);
//@ ensures nodes(n, values) &*& result == head(values);
{
  // expected-error-re@+1 {{cannot read 'n->value'{{.*}}[geist-permission]}}
  return n->value;
}

struct node *push(struct node *rest)
//@ requires nodes(rest, ?values);
//@ ensures nodes(result, cons(1, values));
{
  struct node *n = malloc(sizeof(struct node));
  if (!n)
    abort();
  n->value = 1;
  n->next = rest;
  return n;
}

struct node *push_wrong(struct node *rest)
//@ requires nodes(rest, ?values);
// expected-error-re@+1 {{needs 'nodes({{.*}}[geist-postcondition]}}
//@ ensures nodes(result, cons(1, values));
{
  struct node *n = malloc(sizeof(struct node));
  if (!n)
    abort();
  n->value = 1;
  n->next = n;
  return n;
}

void dispose(struct node *n)
//@ requires nodes(n, _);
//@ ensures true;
{
  if (n) {
    dispose(n->next);
    free(n);
  }
}

void dispose_wrong(struct node *n)
//@ requires nodes(n, _);
//@ ensures true;
{
  if (n) {
    free(n);
  }
  // expected-error-re@+1 {{'nodes({{.*}}is leaked{{.*}}[geist-leak]}}
}

void merges(int *p, int *q)
//@ requires [1/2]cell(p, ?a) &*& [1/2]cell(q, ?b) &*& p == q;
//@ ensures cell(p, a) &*& a == b;
{}

void merges_wrong(int *p, int *q)
//@ requires [1/2]cell(p, ?a) &*& [1/2]cell(q, ?b);
// expected-error-re@+1 {{owns only '[1/2]cell(p, a)'{{.*}}[geist-postcondition]}}
//@ ensures cell(p, a) &*& a == b;
{}

void opens_a_fraction(int *p)
//@ requires [1/2]cell(p, ?v);
//@ ensures [1/2]cell(p, v);
{
  int seen = *p;
}

void opens_a_fraction_wrong(int *p)
//@ requires [1/2]cell(p, ?v);
//@ ensures [1/2]cell(p, v);
{
  // expected-error-re@+1 {{cannot write '*p'{{.*}}[geist-permission]}}
  *p = 0;
}
