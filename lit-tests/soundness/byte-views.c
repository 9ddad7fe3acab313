// RUN: %verify %s
// No view of memory may make more of it, or tell two stories about it.

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct padded {
  char tag;
  int value;
};

union mixed {
  char small;
  int large[2];
};

void both_views(int *p)
//@ requires *p |-> 1;
//@ ensures *p |-> 1 &*& chars((char *)p, 1, _); // expected-error {{[geist-postcondition]}}
{
}

void writes_a_share(int *p)
//@ requires [1/2]*p |-> 1;
//@ ensures false;
{
  *(char *)p = 0; // expected-error {{[geist-permission]}}
}

void halves_agree(struct padded *p)
//@ requires *p |-> _;
//@ ensures false; // expected-error {{[geist-postcondition]}}
{
  //@ open [1/2]chars_((char *)p, sizeof(struct padded), _);
  p->tag = 1;
}

void type_from_nothing(int *none, char *bytes)
//@ requires none[..0] |-> _ &*& bytes[..4] |-> _ &*& none == (int *)bytes;
//@ ensures false;
{
  //@ ints__to_chars_(none);
  *none = 1; // expected-error {{[geist-permission]}}
}

void member_of_a_part(union mixed *p)
//@ requires p->large[0] |-> _;
//@ ensures false;
{
  p->small = 1; // expected-error {{[geist-permission]}}
}

int rest_of_a_member(void)
//@ requires true;
//@ ensures true;
{
  union mixed mixed = {.large = {1, 2}};
  mixed.small = 1;
  return mixed.large[1]; // expected-error {{[geist-uninitialized]}}
}

void past_a_member(struct padded *p)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  memset(&p->tag, 0, 8); // expected-error {{[geist-precondition]}}
}

void copies_a_mutex(void)
//@ requires true;
//@ ensures false;
{
  pthread_mutex_t one = PTHREAD_MUTEX_INITIALIZER, other;
  memcpy(&other, &one, sizeof one);
  //@ assert other |-> pthread_initializer; // expected-error {{[geist-uninitialized]}}
}

void resizes_a_local(void)
//@ requires true;
//@ ensures false;
{
  int a[2];
  int *p = a;
  p = realloc(p, 16); // expected-error {{[geist-precondition]}}
}
