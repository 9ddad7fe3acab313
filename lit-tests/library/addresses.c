// RUN: %verify %s
// RUN: %verify -fplugin-arg-geist-no-subobject-provenance %s

struct span {
  int low;
  int high;
};

char *next(char *text)
//@ requires pointer_within_limits(text + 1) == true;
//@ ensures result == text + 1;
{
  return text + 1;
}

char *after_next(char *text)
//@ requires pointer_within_limits(text + 1) == true;
//@ ensures true;
{
  return text + 2; // expected-error {{[geist-pointer]}}
}

int *high_of(struct span *span)
//@ requires pointer_within_limits(&span->high) == true;
//@ ensures result == &span->high;
{
  return &span->high;
}

int *high_from_low(struct span *span)
//@ requires pointer_within_limits(&span->low) == true;
//@ ensures true;
{
  return &span->high; // expected-error {{[geist-pointer]}}
}

void owned(struct span *span, char *text)
//@ requires span->high |-> _ &*& text[0..4] |-> _;
//@ ensures span->high |-> _ &*& text[0..4] |-> _;
{
  high_of(span);
  //@ assert pointer_within_limits(span) && pointer_within_limits(text + 4);
  //@ assert pointer_within_limits(text + 5) == true; // expected-error {{[geist-assert]}}
}

void nothing_owned(char *text)
//@ requires text[0..0] |-> _;
//@ ensures true;
{
  //@ assert pointer_within_limits(text) == true; // expected-error {{[geist-assert]}}
}

//@ lemma void in_address_space(int *cell)
//@   requires [?f]*cell |-> ?n;
//@   ensures [f]*cell |-> n &*& 0 < (uintptr_t)cell;
//@ {
//@   integer_limits(cell);
//@   assert object_pointer_within_limits(cell, 5) == true; // expected-error {{[geist-assert]}}
//@ }

int same(void **one, void **other)
//@ requires [1/4]*one |-> ?a &*& [1/4]*other |-> ?b;
//@ ensures [1/4]*one |-> a &*& [1/4]*other |-> b &*& result == 0 || a == b;
{
  if (one != other)
    return 0;
  //@ pointer_fractions_same_address(one, other);
  return 1;
}

//@ lemma void same_unproved(void **one, void **other)
//@   requires [1/4]*one |-> ?a &*& [1/4]*other |-> ?b;
//@   ensures false;
//@ {
//@   pointer_fractions_same_address(one, other); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void halves_may_be_one(int *one, int *other)
//@   requires [1/2]*one |-> ?a &*& [1/2]*other |-> ?b;
//@   ensures false;
//@ {
//@   integer_distinct(one, other); // expected-error {{[geist-precondition]}}
//@ }
