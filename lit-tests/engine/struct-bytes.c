// RUN: %verify %s

#include <stdlib.h>

struct entry {
  char tag;
  int value;
};

int two_entries(void)
//@ requires true;
//@ ensures result == 3;
{
  struct entry *entries = malloc(2 * sizeof(struct entry));
  if (!entries)
    abort();
  //@ close_struct(entries);
  //@ close_struct(entries + 1);
  entries[0].value = 1;
  entries[1].value = 2;
  int sum = entries[0].value + entries[1].value;
  //@ open_struct(entries);
  //@ open_struct(entries + 1);
  free(entries);
  return sum;
}

int starts_uninitialized(char *bytes)
//@ requires malloc_block(bytes, 16) &*& chars(bytes, 16, _);
//@ ensures false;
{
  //@ close_struct((struct entry *)bytes);
  return ((struct entry *)bytes)->value; // expected-error {{[geist-uninitialized]}}
}

void misaligned(char *bytes)
//@ requires malloc_block(bytes, 16) &*& chars_(bytes, 16, _);
//@ ensures false;
{
  //@ close_struct((struct entry *)(bytes + 1)); // expected-error {{a multiple of 4 [geist-pointer]}}
}

void too_few_bytes(char *bytes)
//@ requires malloc_block(bytes, 16) &*& chars_(bytes, 7, _);
//@ ensures false;
{
  //@ close_struct((struct entry *)bytes); // expected-error {{[geist-close]}}
}

void shared_bytes(char *bytes)
//@ requires malloc_block(bytes, 8) &*& [1/2]chars_(bytes, 8, _);
//@ ensures false;
{
  //@ close_struct((struct entry *)bytes); // expected-error {{[geist-close]}}
}

void declared_as_bytes(void *block)
//@ requires malloc_block(block, 64);
//@ ensures false;
{
  char bytes[8];
  //@ close_struct((struct entry *)bytes); // expected-error {{within a 'malloc_block'}}
}

void without_padding(struct entry *entry)
//@ requires entry->tag |-> _ &*& entry->value |-> _;
//@ ensures false;
{
  //@ open_struct(entry); // expected-error {{[geist-open]}}
}

struct noted {
  int value;
  //@ bool note;
};

void ghost_fields(struct noted *place)
//@ requires malloc_block(place, 4) &*& chars_((char *)place, 4, _);
//@ ensures false;
{
  //@ close_struct(place); // expected-error {{has ghost fields or bit-fields [geist-unsupported]}}
}
