// RUN: %verify -Wno-address-of-packed-member %s

#include <stdint.h>
#include <string.h>

struct __attribute__((packed)) header {
  uint8_t kind;
  uint32_t length;
  char name[3];
};

#pragma pack(push, 2)
struct squeezed {
  char tag;
  short small;
  int large;
};
#pragma pack(pop)

uint32_t parses(void)
//@ requires true;
//@ ensures result == 258;
{
  char wire[8] = {7, 2, 1};
  struct header header;
  memcpy(&header, wire, sizeof header);
  return header.length;
}

void aligned_members(struct header *header, struct squeezed *squeezed)
//@ requires *header |-> _ &*& *squeezed |-> _;
//@ ensures *header |-> _ &*& *squeezed |-> _;
{
  char *name = header->name;
  short *small = &squeezed->small;
  *name = 1;
  *small = 2;
  squeezed->large = 3;
}

void misaligned_member(struct header *header)
//@ requires *header |-> _;
//@ ensures *header |-> _;
{
  uint32_t *length = &header->length; // expected-error {{may be misaligned [geist-pointer]}}
  *length = 1;
}

void misaligned_struct(struct squeezed *squeezed)
//@ requires *squeezed |-> _;
//@ ensures *squeezed |-> _;
{
  int *large = &squeezed->large; // expected-error {{may be misaligned [geist-pointer]}}
  *large = 1;
}
