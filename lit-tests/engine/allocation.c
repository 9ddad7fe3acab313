// RUN: %verify %s

#include <stdlib.h>

struct point {
  int x;
  int y;
};

void may_be_null(void)
//@ requires true;
//@ ensures true;
{
  int *p = malloc(sizeof(int));
  if (p)
    *p = 1;
  free(p);
}

void may_be_null_wrong(void)
//@ requires true;
//@ ensures true;
{
  int *p = malloc(sizeof(int));
  // expected-error-re@+1 {{cannot write '*p': the pointer is null{{.*}}[geist-permission]}}
  *p = 1;
  free(p);
}

int only_calloc_initializes(void)
//@ requires true;
//@ ensures result == 0;
{
  struct point *p = calloc(1, sizeof *p);
  if (!p)
    abort();
  int seen = p->y;
  free(p);
  return seen;
}

int only_calloc_initializes_wrong(void)
//@ requires true;
//@ ensures result == 0;
{
  struct point *p = malloc(sizeof *p);
  if (!p)
    abort();
  // expected-error-re@+1 {{cannot read 'p->y'{{.*}}[geist-uninitialized]}}
  int seen = p->y;
  free(p);
  return seen;
}

void array_bounds(size_t n)
//@ requires 0 < n &*& n < 1000;
//@ ensures true;
{
  int *a = malloc(n * sizeof(int));
  if (a)
    a[n - 1] = 1;
  free(a);
}

void array_bounds_wrong(size_t n)
//@ requires 0 < n &*& n < 1000;
//@ ensures true;
{
  int *a = malloc(n * sizeof(int));
  if (a)
    // expected-error-re@+1 {{it may lie outside{{.*}}[geist-permission]}}
    a[n] = 1;
  free(a);
}

void size_overflows(size_t n)
//@ requires n < 1000;
//@ ensures true;
{
  int *a = malloc(n * sizeof(int));
  free(a);
}

void size_overflows_wrong(size_t n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{may not fit in{{.*}}[geist-overflow]}}
  int *a = malloc(n * sizeof(int));
  free(a);
}

int zeroed_array(void)
//@ requires true;
//@ ensures result == 0;
{
  int *a = calloc(4, sizeof(int));
  if (!a)
    abort();
  //@ open ints(a, 4, _);
  int seen = a[0];
  free(a);
  return seen;
}

int zeroed_array_wrong(void)
//@ requires true;
//@ ensures result == 0;
{
  int *a = calloc(4, sizeof(int));
  if (!a)
    abort();
  //@ open ints(a, 4, _);
  // expected-error-re@+1 {{cannot read 'a[4]'{{.*}}[geist-permission]}}
  int seen = a[4];
  free(a);
  return seen;
}

void too_small(void)
//@ requires true;
//@ ensures true;
{
  struct point *p = malloc(sizeof(struct point));
  if (p)
    p->y = 1;
  free(p);
}

void too_small_wrong(void)
//@ requires true;
//@ ensures true;
{
  struct point *p = malloc(sizeof(int));
  if (p)
    // expected-error-re@+1 {{cannot write 'p->y'{{.*}}[geist-permission]}}
    p->y = 1;
  free(p);
}

void struct_freed_twice(void)
//@ requires true;
//@ ensures true;
{
  struct point *p = malloc(sizeof *p);
  free(p);
  free(0);
}

void struct_freed_twice_wrong(void)
//@ requires true;
//@ ensures true;
{
  struct point *p = malloc(sizeof *p);
  free(p);
  // expected-error-re@+1 {{cannot free 'p'{{.*}}[geist-permission]}}
  free(p);
}

void bytes_freed_twice(void)
//@ requires true;
//@ ensures true;
{
  char *p = malloc(8);
  free(p);
  free(0);
}

void bytes_freed_twice_wrong(void)
//@ requires true;
//@ ensures true;
{
  char *p = malloc(8);
  free(p);
  // expected-error-re@+1 {{the precondition of 'free' needs 'malloc_block(p{{.*}}[geist-precondition]}}
  free(p);
}

void free_needs_the_block(char *p)
//@ requires p[..8] |-> _ &*& malloc_block(p, 8);
//@ ensures true;
{
  free(p);
}

void free_needs_the_block_wrong(char *p)
//@ requires p[..8] |-> _;
//@ ensures true;
{
  // expected-error-re@+1 {{needs 'malloc_block(p{{.*}}[geist-precondition]}}
  free(p);
}

void free_local(void)
//@ requires true;
//@ ensures true;
{
  struct point local;
  // expected-error-re@+1 {{cannot free '&local'{{.*}}[geist-permission]}}
  free(&local);
}

void free_needs_all(struct point *p)
//@ requires malloc_block_point(p) &*& p->x |-> _ &*& [1]p->y |-> _;
//@ ensures true;
{
  free(p);
}

void free_needs_all_wrong(struct point *p)
//@ requires malloc_block_point(p) &*& p->x |-> _ &*& [1/2]p->y |-> _;
//@ ensures true;
{
  // expected-error-re@+1 {{owns only '[1/2]p->y{{.*}}[geist-permission]}}
  free(p);
}
