// RUN: %verify %s
// RUN: %verify -funsigned-char %s
// Objects as their bytes, and the types that bytes may have.

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct padded {
  char tag;
  int value;
};

struct halves {
  short low, high;
};

void reads_bytes(void)
//@ requires true;
//@ ensures true;
{
  uint32_t word = 0x018003ff;
  unsigned char *bytes = (unsigned char *)&word;
  assert(bytes[0] == 0xff && bytes[2] == 0x80);
  assert(word == 0x018003ff);
  bytes[3] = 0;
  assert(word == 0x8003ff);
  assert(bytes[1] == 4); // expected-error {{[geist-assert]}}
}

unsigned char past_the_end(int n)
//@ requires true;
//@ ensures true;
{
  return ((unsigned char *)&n)[4]; // expected-error {{[geist-permission]}}
}

char padding(void)
//@ requires true;
//@ ensures true;
{
  struct padded padded;
  memset(&padded, 0, sizeof padded);
  padded.tag = 3;
  char *bytes = (char *)&padded;
  assert(bytes[0] == 3);
  assert(padded.value == 0);
  return bytes[1]; // expected-error {{[geist-uninitialized]}}
}

char bytes_of_a_pointer(int *p)
//@ requires true;
//@ ensures true;
{
  return *(char *)&p; // expected-error {{[geist-uninitialized]}}
}

unsigned other_sign(void)
//@ requires true;
//@ ensures result == UINT_MAX;
{
  int n = -1;
  return *(unsigned *)&n;
}

short other_type(int n)
//@ requires true;
//@ ensures true;
{
  return *(short *)&n; // expected-error {{[geist-permission]}}
}

int declared_as_chars(void)
//@ requires true;
//@ ensures true;
{
  char bytes[4] = {0};
  return *(int *)bytes; // expected-error {{[geist-permission]}}
}

int misaligned(int *a)
//@ requires a[..2] |-> ?values;
//@ ensures false;
{
  //@ ints_to_chars(a);
  return *(int *)((char *)a + 1); // expected-error {{[geist-permission]}}
}

int by_lemmas(int *p)
//@ requires *p |-> ?n;
//@ ensures *p |-> n &*& result == n;
{
  //@ integer_to_chars(p);
  //@ assert chars((char *)p, sizeof(int), chars_of_int(n));
  //@ chars_to_integer(p);
  return *p;
}

void lemma_without_type(void *p)
//@ requires chars(p, sizeof(int), _);
//@ ensures integer(p, _);
{
  //@ chars_to_integer(p); // expected-error {{[geist-precondition]}}
}

void struct_round_trip(struct padded *p)
//@ requires *p |-> ?value;
//@ ensures *p |-> value;
{
  //@ open_struct(p);
  //@ close_struct(p);
}

int cleared(size_t n)
//@ requires n == sizeof(struct padded);
//@ ensures result == 0;
{
  void *block = malloc(n);
  if (!block)
    abort();
  struct padded *p = block;
  memset(p, 0, n);
  //@ close_struct_zero(p);
  int value = p->value;
  free(block);
  return value;
}

short written_as_another_type(void)
//@ requires true;
//@ ensures false;
{
  int *p = malloc(sizeof *p);
  if (!p)
    abort();
  *p = 0;
  //@ close_struct((struct halves *)p);
  return ((struct halves *)p)->low; // expected-error {{[geist-uninitialized]}}
}

void zeroed_as_another_type(int *p)
//@ requires *p |-> 0 &*& malloc_block(p, sizeof(int));
//@ ensures false;
{
  //@ close_struct_zero((struct halves *)p); // expected-error {{[geist-close]}}
}

int back_to_an_old_type(int *p)
//@ requires *p |-> 0 &*& malloc_block(p, sizeof(int));
//@ ensures false;
{
  struct halves *halves = (struct halves *)p;
  //@ close_struct(halves);
  halves->low = 1;
  halves->high = 1;
  return *p; // expected-error {{[geist-uninitialized]}}
}

void frees_as_bytes(struct padded *p)
//@ requires p->tag |-> _ &*& p->value |-> _ &*& malloc_block_padded(p);
//@ ensures true;
{
  void *block = p;
  free(block);
}
