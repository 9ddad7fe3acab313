// RUN: %verify %s
// Clang takes the alignment of a memcpy from the types of its arguments.
#include <stdlib.h>
#include <string.h>

struct wide { __int128 low, high; };

void as_bytes(void)
//@ requires true;
//@ ensures true;
{
  char buffer[64];
  struct wide value = {1, 2};
  memcpy(buffer + 1, &value, sizeof value);
  long numbers[4] = {0};
  memset(numbers, 1, 11);
}

void in_a_block(size_t size)
//@ requires 64 <= size;
//@ ensures true;
{
  char *block = malloc(size);
  if (!block)
    return;
  memset((struct wide *)(block + 16), 0, sizeof(struct wide));
  free(block);
}

void target(void)
//@ requires true;
//@ ensures true;
{
  char buffer[64];
  struct wide value = {1, 2}, *slot = (struct wide *)(buffer + 1);
  memcpy(slot, &value, sizeof value); // expected-error {{may not be aligned for a 'struct wide'}}
}

void source(void)
//@ requires true;
//@ ensures true;
{
  char buffer[64] = {0};
  long value;
  memmove(&value, (long *)(buffer + 1), sizeof value); // expected-error {{[geist-pointer]}}
}

void part_of_another_type(void)
//@ requires true;
//@ ensures true;
{
  short buffer[64] = {0};
  memset((long double *)(buffer + 1), 0, 34); // expected-error {{[geist-pointer]}}
}

void odd_in_a_block(size_t size)
//@ requires 64 <= size;
//@ ensures true;
{
  char *block = malloc(size);
  if (!block)
    return;
  memset((struct wide *)(block + 8), 0, sizeof(struct wide)); // expected-error {{[geist-pointer]}}
  free(block);
}
