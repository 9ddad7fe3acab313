// RUN: %verify %s

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

union word {
  uint32_t whole;
  int32_t with_sign;
  float real;
  uint8_t bytes[4];
  struct {
    uint16_t low, high;
  } halves;
};

struct value {
  int kind;
  union {
    int number;
    int *cell;
  };
};

/*@
predicate value(struct value *v; int n) =
    v->kind |-> ?kind &*& malloc_block_value(v) &*&
    kind == 0 ? v->number |-> n : v->cell |-> ?cell &*& *cell |-> n &*& malloc_block_ints(cell, 1);
@*/

struct value *make_number(int n)
//@ requires true;
//@ ensures value(result, n);
{
  struct value *v = malloc(sizeof *v);
  if (!v)
    abort();
  v->kind = 0;
  v->number = n;
  return v;
}

void box(struct value *v)
//@ requires value(v, ?n);
//@ ensures value(v, n);
{
  if (v->kind != 0)
    return;
  int *cell = malloc(sizeof *cell);
  if (!cell)
    abort();
  *cell = v->number;
  v->cell = cell;
  v->kind = 1;
}

int consume(struct value *v)
//@ requires value(v, ?n);
//@ ensures result == n;
{
  int n = v->kind == 0 ? v->number : *v->cell;
  if (v->kind != 0)
    free(v->cell);
  free(v);
  return n;
}

int ignores_the_kind(struct value *v)
//@ requires value(v, ?n);
//@ ensures value(v, n);
{
  //@ open value(v, n);
  return v->number; // expected-error {{[geist-uninitialized]}}
}

void puns(void)
//@ requires true;
//@ ensures true;
{
  union word word = {.with_sign = -2};
  assert(word.whole == 0xfffffffe);
  assert(word.bytes[0] == 0xfe && word.halves.high == 0xffff);
  word.halves.high = 1;
  assert(word.whole == 0x1fffe);
  assert(word.bytes[3] == 1); // expected-error {{[geist-assert]}}
}

int copies(int *p)
//@ requires *p |-> 4;
//@ ensures *p |-> 4 &*& result == 8;
{
  struct value one = {1, {.cell = p}};
  struct value other = one, third;
  memcpy(&third, &one, sizeof one);
  return *other.cell + *third.cell;
}

uint32_t zeros(void)
//@ requires true;
//@ ensures result == 0;
{
  union word word;
  memset(&word, 0, sizeof word);
  return word.whole;
}

uint32_t partly_written(void)
//@ requires true;
//@ ensures true;
{
  union word word;
  word.bytes[0] = 1;
  return word.whole; // expected-error {{[geist-uninitialized]}}
}

float through_a_pointer(void)
//@ requires true;
//@ ensures true;
{
  union word word = {.real = 1};
  float *real = &word.real;
  word.whole = 1;
  return *real; // expected-error {{last written through its member 'whole'}}
}

void activates_through_a_pointer(void)
//@ requires true;
//@ ensures true;
{
  union word word;
  float *real = &word.real;
  *real = 1; // expected-error {{[geist-permission]}}
}

void shared(union word *word)
//@ requires [1/2]word->whole |-> ?n;
//@ ensures [1/2]word->whole |-> n;
{
  int32_t seen = word->with_sign;
  word->with_sign = seen; // expected-error {{[geist-permission]}}
}

void two_members(union word *word)
//@ requires word->whole |-> _;
//@ ensures word->whole |-> _ &*& word->real |-> _; // expected-error {{[geist-postcondition]}}
{
}

void in_other_bytes(void)
//@ requires true;
//@ ensures true;
{
  char bytes[4];
  ((union word *)bytes)->whole = 1; // expected-error {{[geist-pointer]}}
}

void smaller_object(int n)
//@ requires true;
//@ ensures true;
{
  ((union word *)&n)->real = 1; // expected-error {{[geist-pointer]}}
}

void unsequenced(union word *word)
//@ requires word->whole |-> 1;
//@ ensures word->with_sign |-> _;
{
  word->with_sign = word->halves.low++; // expected-error {{[geist-unsequenced]}}
}
