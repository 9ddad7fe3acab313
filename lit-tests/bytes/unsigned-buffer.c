// A buffer of unsigned bytes keeps its values when parts of it have been seen as characters.
// RUN: %verify %s
#include <stdint.h>
#include <string.h>

int has_magic(const uint8_t *buffer, size_t size, uint64_t *header)
//@ requires [?f]buffer[0..size] |-> ?bytes &*& 8 <= size &*& *header |-> _;
//@ ensures [f]buffer[0..size] |-> bytes &*& *header |-> _;
{
  memcpy(header, buffer, sizeof *header);
  return memcmp(buffer, "GIF8", 4) == 0;
}

int has_magic_wrong(uint8_t *buffer, size_t size, uint64_t *header)
//@ requires buffer[0..size] |-> ?bytes &*& 8 <= size &*& *header |-> ?old;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures buffer[0..size] |-> bytes &*& *header |-> _;
{
  memcpy(buffer, header, sizeof *header);
  return memcmp(buffer, "GIF8", 4) == 0;
}
