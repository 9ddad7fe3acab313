// RUN: %verify %s
#include <stdlib.h>

// The parameter list declares the struct first.
typedef void hook(struct later *p);
//@ requires p->n |-> _;
//@ ensures p->n |-> 0;
struct later {
  int n;
};

//@ fixpoint int zero_for<t>(list<t> items) { return length(items); }
//@ lemma_auto void of_nothing<t>() requires true; ensures zero_for(nil) == 0; {}

void empty(char *p)
//@ requires [_]exists<real>(?f);
//@ ensures [f]p[0..0] |-> nil;
{}

void not_empty(char *p)
//@ requires [_]exists<real>(?f) &*& p[0..1] |-> ?cs;
//@ ensures [f]p[0..1] |-> cs; // expected-error {{[geist-postcondition]}}
{}

char after_nul(void)
//@ requires true;
//@ ensures result == 'b';
{
  const char *text = "a\0b";
  return text[2];
}

char past_the_end(void)
//@ requires true;
//@ ensures true;
{
  const char *text = "a\0b";
  return text[4]; // expected-error {{[geist-permission]}}
}

//@ predicate holds<t>(t value);
typedef void task /*@<t>@*/ (void);
//@ requires holds<t>(_);
//@ ensures true;

void on_char(void);
//@ requires holds<char>(_);
//@ ensures true;

void run_int(task *t);
//@ requires [_]is_task<int>(t);
//@ ensures true;

void claims_int(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk task<int>(on_char)()() { call(); } // expected-error {{different integer types}}
}

void passes_char(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk task<char>(on_char)()() { call(); }
  run_int(on_char); // expected-error {{[geist-precondition]}}
}

//@ inductive point = point(int x, int y);
//@ inductive line = line(point from, point to);
//@ lemma void move(line l) requires l == line(point(1, 2), point(3, 4)); ensures true; {
//@   l.to.x++;
//@   l.from = point(0, l.to.y);
//@   assert l == line(point(0, 4), point(4, 4));
//@   assert l.to.x == 3; // expected-error {{[geist-assert]}}
//@ }

void one_by_one(char *p)
//@ requires p[0..3] |-> _;
//@ ensures p[0..3] |-> ?written;
{
  p[0] = 1;
  p[1] = 1;
  p[2] = 2;
}

void one_left_out(char *p)
//@ requires p[0..3] |-> _;
//@ ensures p[0..3] |-> ?written; // expected-error {{[geist-uninitialized]}}
{
  p[0] = 1;
  p[2] = 2;
}
