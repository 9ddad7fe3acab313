// RUN: %verify %s

#include <stdlib.h>

struct point {
  int x;
  int y;
};

int read_cell(int *p)
//@ requires *p |-> 3;
//@ ensures *p |-> 3 &*& result == 3;
{
  return *p;
}

int read_cell_wrong(int *p)
//@ requires true;
//@ ensures *p |-> 3 &*& result == 3;
{
  // expected-error-re@+1 {{cannot read '*p': this thread does not own it{{.*}}[geist-permission]}}
  return *p;
}

int read_cell_wrong_2(int *p)
//@ requires p == 0;
//@ ensures *p |-> 3 &*& result == 3;
{
  // expected-error-re@+1 {{cannot read '*p': the pointer is null{{.*}}[geist-permission]}}
  return *p;
}

int read_cell_wrong_3(int *p)
//@ requires *p |-> _;
//@ ensures *p |-> 3 &*& result == 3;
{
  // expected-error-re@+1 {{cannot read '*p': it may be uninitialized{{.*}}[geist-uninitialized]}}
  return *p;
}

void write_cell(int *p)
//@ requires *p |-> _;
//@ ensures *p |-> 4;
{
  *p = 4;
}

void write_cell_wrong(int *p)
//@ requires true;
//@ ensures *p |-> 4;
{
  // expected-error-re@+1 {{cannot write '*p': this thread does not own it{{.*}}[geist-permission]}}
  *p = 4;
}

void write_cell_wrong_2(int *p)
//@ requires p == 0;
//@ ensures *p |-> 4;
{
  // expected-error-re@+1 {{cannot write '*p': the pointer is null{{.*}}[geist-permission]}}
  *p = 4;
}

void write_cell_wrong_3(int *p)
//@ requires [1/2]*p |-> _;
//@ ensures *p |-> 4;
{
  // expected-error-re@+1 {{cannot write '*p': this thread owns only '[1/2]{{.*}}[geist-permission]}}
  *p = 4;
}

int read_field(struct point *p)
//@ requires p->x |-> ?x;
//@ ensures p->x |-> x &*& result == x;
{
  return p->x;
}

int read_field_wrong(struct point *p)
//@ requires p->x |-> ?x;
//@ ensures p->x |-> x &*& result == x;
{
  // expected-error-re@+1 {{cannot read 'p->y'{{.*}}[geist-permission]}}
  return p->y;
}

void write_keeps_others(struct point *p)
//@ requires p->x |-> 1 &*& p->y |-> 2;
//@ ensures p->x |-> 7 &*& p->y |-> 2;
{
  p->x = 7;
}

void write_keeps_others_wrong(struct point *p)
//@ requires p->x |-> 1 &*& p->y |-> 2;
// expected-error-re@+1 {{needs 'p->y |-> 7'{{.*}}[geist-postcondition]}}
//@ ensures p->x |-> 7 &*& p->y |-> 7;
{
  p->x = 7;
}

void through_alias(int *p, int *q)
//@ requires *p |-> _ &*& q == p;
//@ ensures *p |-> 1;
{
  *q = 1;
}

void through_alias_wrong(int *p, int *q)
//@ requires *p |-> _;
//@ ensures *p |-> 1;
{
  // expected-error-re@+1 {{cannot write '*q'{{.*}}[geist-permission]}}
  *q = 1;
}

void whole_cells_differ(int *p, int *q)
//@ requires [1]*p |-> ?a &*& [1/2]*q |-> ?b;
//@ ensures [1]*p |-> a &*& [1/2]*q |-> b;
{
  //@ assert p != q;
}

void whole_cells_differ_wrong(int *p, int *q)
//@ requires [1/2]*p |-> ?a &*& [1/2]*q |-> ?b;
//@ ensures [1/2]*p |-> a &*& [1/2]*q |-> b;
{
  // expected-error-re@+1 {{cannot prove 'p != q'{{.*}}[geist-assert]}}
  //@ assert p != q;
}

void owned_is_not_null(int *p, int *q)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  //@ assert p != 0;
}

void owned_is_not_null_wrong(int *p, int *q)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  // expected-error-re@+1 {{cannot prove 'q != 0'{{.*}}[geist-assert]}}
  //@ assert q != 0;
}

void value_fits_its_type(short *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  //@ assert v <= 32767;
}

void value_fits_its_type_wrong(short *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  // expected-error-re@+1 {{cannot prove 'v <= 32766'{{.*}}[geist-assert]}}
  //@ assert v <= 32766;
}

int optional_value(int *p)
//@ requires *p |-?-> ?o &*& o == some(5);
//@ ensures *p |-> 5 &*& result == 5;
{
  return *p;
}

int optional_value_wrong(int *p)
//@ requires *p |-?-> ?o &*& true;
//@ ensures *p |-> 5 &*& result == 5;
{
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-uninitialized]}}
  return *p;
}

void hand_over_initialized(int *p)
//@ requires *p |-> _;
//@ ensures *p |-> ?v;
{
  *p = 0;
}

void hand_over_initialized_wrong(int *p)
//@ requires *p |-> _;
// expected-error-re@+1 {{it may be uninitialized{{.*}}[geist-uninitialized]}}
//@ ensures *p |-> ?v;
{}

int element(int *a, int n, int i)
//@ requires a[..n] |-> ?vs &*& 0 <= i &*& i < n;
//@ ensures a[..n] |-> vs &*& result == nth(i, vs);
{
  return a[i];
}

int element_wrong(int *a, int n, int i)
//@ requires a[..n] |-> ?vs &*& 0 <= i &*& i <= n;
//@ ensures a[..n] |-> vs &*& result == nth(i, vs);
{
  // expected-error-re@+1 {{cannot read 'a[i]': it may lie outside 'a[{{.*}}[geist-permission]}}
  return a[i];
}

int element_wrong_2(int *a, int n, int i)
//@ requires a[..n] |-> ?vs &*& -1 <= i &*& i < n;
//@ ensures a[..n] |-> vs &*& result == nth(i, vs);
{
  // expected-error-re@+1 {{cannot read 'a[i]': it may lie outside 'a[{{.*}}[geist-permission]}}
  return a[i];
}

void set_element(int *a, int i)
//@ requires a[..8] |-> ?vs &*& 0 <= i &*& i < 8;
//@ ensures a[..8] |-> update(i, 1, vs);
{
  a[i] = 1;
}

void set_element_wrong(int *a, int i)
//@ requires a[..8] |-> ?vs &*& 0 <= i &*& i < 9;
//@ ensures a[..8] |-> update(i, 1, vs);
{
  // expected-error-re@+1 {{cannot write 'a[i]': it may lie outside{{.*}}[geist-permission]}}
  a[i] = 1;
}

int unwritten_element(void)
//@ requires true;
//@ ensures result == 1;
{
  int a[2];
  a[0] = 1;
  return a[0];
}

int unwritten_element_wrong(void)
//@ requires true;
//@ ensures result == 1;
{
  int a[2];
  a[0] = 1;
  // expected-error-re@+1 {{it may be uninitialized{{.*}}[geist-uninitialized]}}
  return a[1];
}

int dangling(int *p)
//@ requires *p |-> ?v &*& malloc_block_ints(p, 1);
//@ ensures result == v;
{
  int seen = *p;
  free(p);
  return seen;
}

int dangling_wrong(int *p)
//@ requires *p |-> ?v &*& malloc_block_ints(p, 1);
//@ ensures result == v;
{
  free(p);
  // expected-error-re@+1 {{cannot read '*p': this thread does not own it{{.*}}[geist-permission]}}
  int seen = *p;
  return seen;
}

int read_as_other_type(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  return *(int *)p;
}

int read_as_other_type_wrong(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  // expected-error-re@+1 {{cannot read{{.*}}[geist-permission]}}
  return *(short *)p;
}
