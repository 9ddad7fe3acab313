// RUN: %verify %s

#include <stdlib.h>

struct point {
  int x;
  int y;
};
struct line {
  struct point from;
  struct point to;
};

struct counted {
  int value;
  //@ int writes;
};

struct point flip(struct point p)
//@ requires true;
//@ ensures result.x == p.y &*& result.y == p.x;
{
  struct point flipped = {p.y, p.x};
  return flipped;
}

struct point flip_wrong(struct point p)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result.y == p.x'{{.*}}[geist-postcondition]}}
//@ ensures result.x == p.y &*& result.y == p.x;
{
  struct point flipped = {p.y, p.y};
  return flipped;
}

int copy_is_separate(void)
//@ requires true;
//@ ensures result == 1;
{
  struct point a = {1, 2};
  struct point b = a;
  b.x = 5;
  return a.x;
}

int copy_is_separate_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 5'{{.*}}[geist-postcondition]}}
//@ ensures result == 5;
{
  struct point a = {1, 2};
  struct point b = a;
  b.x = 5;
  return a.x;
}

int field_of_result(void)
//@ requires true;
//@ ensures result == 2;
{
  struct point a = {1, 2};
  return flip(a).x;
}

int field_of_result_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 1'{{.*}}[geist-postcondition]}}
//@ ensures result == 1;
{
  struct point a = {1, 2};
  return flip(a).x;
}

void store_whole(struct point *to, struct point from)
//@ requires to->x |-> _ &*& to->y |-> _;
//@ ensures to->x |-> from.x &*& to->y |-> from.y;
{
  *to = from;
}

void store_whole_wrong(struct point *to, struct point from)
//@ requires to->x |-> _;
//@ ensures to->x |-> from.x &*& to->y |-> from.y;
{
  // expected-error-re@+1 {{cannot write '*to'{{.*}}'to->y'{{.*}}[geist-permission]}}
  *to = from;
}

struct point load_whole(struct point *p)
//@ requires p->x |-> 1 &*& p->y |-> 2;
//@ ensures p->x |-> 1 &*& p->y |-> 2 &*& result.y == 2;
{
  return *p;
}

struct point load_whole_wrong(struct point *p)
//@ requires p->x |-> 1 &*& p->y |-> _;
//@ ensures p->x |-> 1 &*& p->y |-> 2 &*& result.y == 2;
{
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-uninitialized]}}
  return *p;
}

void whole_in_contract(struct point *p)
//@ requires *p |-> ?before;
//@ ensures *p |-> before;
{
  p->x = p->x;
}

void whole_in_contract_wrong(struct point *p)
//@ requires *p |-> ?before;
// expected-error-re@+1 {{cannot prove '*p == before'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> before;
{
  p->x = p->y;
}

void needs_every_field(struct point *p)
//@ requires *p |-> ?before;
//@ ensures *p |-> _;
{}

void needs_every_field_wrong(struct point *p)
//@ requires *p |-> ?before;
// expected-error-re@+1 {{needs all of '*p'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> _;
{
  //@ leak p->y |-> _;
}

int nested(void)
//@ requires true;
//@ ensures result == 3;
{
  struct line l;
  l.to.x = 3;
  return l.to.x;
}

int nested_wrong(void)
//@ requires true;
//@ ensures result == 3;
{
  struct line l;
  l.to.x = 3;
  // expected-error-re@+1 {{cannot read 'l.from.x'{{.*}}[geist-uninitialized]}}
  return l.from.x;
}

int array_of_structs(void)
//@ requires true;
//@ ensures result == 4;
{
  struct point corners[2] = {{1, 2}, {3, 4}};
  return corners[1].y;
}

int array_of_structs_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 2'{{.*}}[geist-postcondition]}}
//@ ensures result == 2;
{
  struct point corners[2] = {{1, 2}, {3, 4}};
  return corners[1].y;
}

void ghost_field(struct counted *c)
//@ requires [1]c->writes |-> ?n;
//@ ensures c->writes |-> n + 1;
{
  //@ c->writes = c->writes + 1;
}

void ghost_field_wrong(struct counted *c)
//@ requires [1/2]c->writes |-> ?n;
//@ ensures c->writes |-> n + 1;
{
  // expected-error-re@+1 {{cannot write 'c->writes'{{.*}}[geist-permission]}}
  //@ c->writes = c->writes + 1;
}

void ghost_field_is_freed_too(void)
//@ requires true;
//@ ensures true;
{
  struct counted *c = malloc(sizeof(struct counted));
  if (!c)
    return;
  //@ c->writes = 0;
  free(c);
}

void ghost_field_is_freed_too_wrong(void)
//@ requires true;
//@ ensures true;
{
  struct counted *c = malloc(sizeof(struct counted));
  if (!c)
    return;
  //@ c->writes = 0;
  //@ leak c->writes |-> _;
  // expected-error-re@+1 {{cannot free 'c'{{.*}}c->writes{{.*}}[geist-permission]}}
  free(c);
}
