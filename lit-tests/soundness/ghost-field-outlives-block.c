// Without provenance 'free' takes an element's fields as bytes. Its ghost field would stay, and show
// that no later block is at that address.
// RUN: %verify %s -fplugin-arg-geist-no-provenance
// RUN: %verify %s -fplugin-arg-geist-no-subobject-provenance
#include <stdlib.h>

struct cell { char real_part; /*@ int ghost_part; @*/ };

void single(void) /*@ requires true; ensures true; @*/
{
  struct cell *p = malloc(sizeof *p);
  if (p == NULL) abort();
  //@ p->ghost_part = 1;
  free(p);
}

struct cell *keeps_the_ghost_fields(void)
//@ requires true;
//@ ensures result[0].ghost_part |-> _ &*& result[1].ghost_part |-> _;
{
  struct cell *p = malloc(2 * sizeof *p); // expected-error {{structs with a ghost field, under}}
  if (p == NULL) abort();
  //@ p[0].ghost_part = 1;
  //@ p[1].ghost_part = 1;
  void *block = p;
  free(block);
  return p;
}
