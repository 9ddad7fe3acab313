// RUN: %verify %s

#include <stdint.h>

struct point {
  int x;
  int y;
};

int *one_past(int *a)
//@ requires a[..4] |-> ?vs;
//@ ensures a[..4] |-> vs &*& result == a + 4;
{
  return a + 4;
}

int *one_past_wrong(int *a)
//@ requires a[..4] |-> ?vs;
//@ ensures a[..4] |-> vs &*& result == a + 4;
{
  // expected-error-re@+1 {{may point outside its object{{.*}}[geist-pointer]}}
  return a + 5;
}

int *one_past_wrong_2(int *a)
//@ requires a[..4] |-> ?vs;
//@ ensures a[..4] |-> vs &*& result == a + 4;
{
  // expected-error-re@+1 {{may point outside its object{{.*}}[geist-pointer]}}
  return a - 1;
}

int *unowned(int *p)
//@ requires true;
//@ ensures result == p;
{
  return p + 0;
}

int *unowned_wrong(int *p)
//@ requires true;
//@ ensures result == p;
{
  // expected-error-re@+1 {{'p + 1' may point outside its object{{.*}}[geist-pointer]}}
  return p + 1;
}

int step(int *a)
//@ requires a[..2] |-> ?vs;
//@ ensures a[..2] |-> vs &*& result == nth(1, vs);
{
  int *p = a;
  p++;
  return *p;
}

int step_wrong(int *a)
//@ requires a[..2] |-> ?vs;
//@ ensures a[..2] |-> vs &*& result == nth(1, vs);
{
  int *p = a;
  // expected-error-re@+1 {{may point outside its object{{.*}}[geist-pointer]}}
  p += 3;
  return *p;
}

long distance(int *a, int *b)
//@ requires a[..4] |-> ?vs;
//@ ensures a[..4] |-> vs &*& result == 3;
{
  int *end = a + 3;
  return end - a;
}

long distance_wrong(int *a, int *b)
//@ requires a[..4] |-> ?vs;
//@ ensures a[..4] |-> vs &*& result == 3;
{
  int *end = a + 3;
  // expected-error-re@+1 {{'end - b' needs two pointers into the same object{{.*}}[geist-pointer]}}
  return end - b;
}

long whole_elements(char *bytes)
//@ requires bytes[..8] |-> ?vs;
//@ ensures bytes[..8] |-> vs &*& result == 1;
{
  return (int *)(bytes + 4) - (int *)bytes;
}

long whole_elements_wrong(char *bytes)
//@ requires bytes[..8] |-> ?vs;
//@ ensures bytes[..8] |-> vs &*& result == 1;
{
  // expected-error-re@+1 {{may not be a whole number of elements{{.*}}[geist-pointer]}}
  return (int *)(bytes + 5) - (int *)bytes;
}

_Bool order(void)
//@ requires true;
//@ ensures result == true;
{
  int a[2], b[2];
  return a < a + 1;
}

_Bool order_wrong(void)
//@ requires true;
//@ ensures result == true;
{
  int a[2], b[2];
  // expected-error-re@+1 {{needs two pointers into the same object{{.*}}[geist-pointer]}}
  return a < b + 1;
}

int *field_address(struct point *p)
//@ requires p->y |-> 0;
//@ ensures p->y |-> 0;
{
  return &p->y;
}

int *field_address_wrong(struct point *p)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot form '&p->y'{{.*}}[geist-pointer]}}
  return &p->y;
}

// A pointer past one object can have the address of another, and may not be used for it.
void equal_addresses(int *p, int *q)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  if (p == q)
    *p = 1;
}

void equal_addresses_wrong(int *p, int *q)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  if (p == q)
    // expected-error-re@+1 {{cannot write '*q'{{.*}}[geist-permission]}}
    *q = 1;
}

int through_an_integer(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  int *q = (int *)(void *)p;
  return *q;
}

int through_an_integer_wrong(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{
  int *q = (int *)((uintptr_t)p / 2);
  // expected-error-re@+1 {{cannot read '*q'{{.*}}[geist-permission]}}
  return *q;
}

void *from_integer(long n)
//@ requires n >= 0;
//@ ensures true;
{
  return (void *)n;
}

void *from_integer_wrong(long n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'n' may not fit in a pointer{{.*}}[geist-overflow]}}
  return (void *)n;
}

uintptr_t address_of_object(int *p)
//@ requires p != 0;
//@ ensures result != 0;
{
  return (uintptr_t)p;
}

uintptr_t address_of_object_wrong(int *p)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result != 0'{{.*}}[geist-postcondition]}}
//@ ensures result != 0;
{
  return (uintptr_t)p;
}
