// RUN: %verify -Wno-nonnull %s
// memcpy, memmove and memset keep the types of their operands.

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct item {
  char tag;
  int *target;
  short counts[3];
  bool isOpen;
};

int scalar(int n)
//@ requires true;
//@ ensures result == n;
{
  int copy;
  memcpy(&copy, &n, sizeof copy);
  return copy;
}

int keeps_provenance(int *p)
//@ requires *p |-> 7;
//@ ensures *p |-> 7 &*& result == 9;
{
  struct item one = {'a', p, {1, 2, 3}, true}, other;
  memcpy(&other, &one, sizeof one);
  return *other.target + other.counts[1];
}

int copies_no_value(void)
//@ requires true;
//@ ensures true;
{
  struct item one, other = {0};
  one.tag = 1;
  memcpy(&other, &one, sizeof one);
  assert(other.tag == 1);
  return other.isOpen; // expected-error {{[geist-uninitialized]}}
}

void array(long *to, const long *from, size_t n)
//@ requires to[..n] |-> _ &*& [?f]from[..n] |-> ?values &*& 0 < n && n < 1000;
//@ ensures to[..n] |-> values &*& [f]from[..n] |-> values;
{
  memcpy(to, from, n * sizeof *to);
}

void too_long(long *to, const long *from, size_t n)
//@ requires to[..n] |-> _ &*& from[..n + 1] |-> ?values &*& 0 < n && n < 1000;
//@ ensures false;
{
  memcpy(to, from, (n + 1) * sizeof *to); // expected-error {{[geist-precondition]}}
}

void overlaps(void)
//@ requires true;
//@ ensures true;
{
  int a[4] = {1, 2, 3, 4};
  memmove(a + 1, a, 3 * sizeof *a);
  assert(a[0] == 1 && a[1] == 1 && a[3] == 3);
  memcpy(a + 1, a, 3 * sizeof *a); // expected-error {{[geist-precondition]}}
}

void null_for_nothing(int *p)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  memcpy(p, (int *)0, 0); // expected-error {{the pointer may be null [geist-precondition]}}
}

void zeros(int *a, int i)
//@ requires a[..100] |-> _ &*& 0 <= i && i < 100;
//@ ensures a[..100] |-> ?values &*& all_eq(values, -1) == true;
{
  struct item item;
  memset(&item, 0, sizeof item);
  assert(item.tag == 0 && item.target == NULL && item.counts[2] == 0 && !item.isOpen);
  memset(a, 0xff, 100 * sizeof *a);
  assert(a[i] == -1);
}

bool no_truth(void)
//@ requires true;
//@ ensures true;
{
  bool flag;
  memset(&flag, 2, sizeof flag);
  return flag; // expected-error {{[geist-uninitialized]}}
}

bool no_truth_by_copy(unsigned char byte)
//@ requires true;
//@ ensures true;
{
  bool flag;
  memcpy(&flag, &byte, 1);
  if (byte == 1)
    assert(flag);
  return flag; // expected-error {{[geist-uninitialized]}}
}

void constant(void)
//@ requires true;
//@ ensures true;
{
  const int fixed = 1;
  memset((int *)&fixed, 0, sizeof fixed); // expected-error {{'fixed' is const}}
}

uint32_t through_a_buffer(uint32_t n)
//@ requires true;
//@ ensures result == n;
{
  unsigned char buffer[8];
  uint32_t back;
  memcpy(buffer + 1, &n, sizeof n);
  memcpy(&back, buffer + 1, sizeof back);
  return back;
}

int pointer_through_a_buffer(int *p)
//@ requires *p |-> 3;
//@ ensures *p |-> 3 &*& result == 3;
{
  char buffer[sizeof p];
  int *back;
  memcpy(buffer, &p, sizeof p);
  memcpy(&back, buffer, sizeof p);
  return *back;
}

int pointer_from_an_integer(int *p)
//@ requires *p |-> 3;
//@ ensures *p |-> 3;
{
  uintptr_t address = (uintptr_t)p;
  int *back;
  memcpy(&back, &address, sizeof p);
  return *back; // expected-error {{[geist-uninitialized]}}
}

uint32_t bits_of(float real)
//@ requires true;
//@ ensures true;
{
  uint32_t bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

int half_an_integer(int n)
//@ requires true;
//@ ensures true;
{
  int copy;
  memcpy(&copy, &n, 2);
  return copy; // expected-error {{[geist-uninitialized]}}
}
