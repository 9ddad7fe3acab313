// RUN: %verify %s
// Whether the target of memmove overlaps its source may depend on the arguments.
#include <string.h>

void indent(char *text, size_t used, size_t by)
//@ requires text != 0 &*& text[..used] |-> ?cs &*& text[used..used + by] |-> _ &*& 0 < used &*& 0 < by;
//@ ensures text[..by] |-> _ &*& text[by..by + used] |-> cs;
{
  memmove(text + by, text, used);
}

void indent_too_far(char *text, size_t used, size_t by)
//@ requires text != 0 &*& text[..used] |-> ?cs &*& text[used..used + by - 1] |-> _ &*& 0 < used &*& 0 < by;
//@ ensures true;
{
  memmove(text + by, text, used); // expected-error {{[geist-precondition]}}
}
