// RUN: %verify -I%S/Inputs/vendor %s
// RUN: %verify -isystem %S/Inputs/vendor %s

#include <counter.h>

// C11 lets a typedef be repeated.
typedef int (*counter_visitor)(int value);
//@ requires 0 <= value;
//@ ensures true;

//@ #include "Inputs/counter.gh"

static int halve(int value) //@ : counter_visitor
//@ requires 0 <= value;
//@ ensures true;
{
  return value / 2;
}

int use(void)
//@ requires true;
//@ ensures result == 0;
{
  struct counter *c = counter_new();
  if (!c)
    return 0;
  struct point p = {counter_next(c), 1};
  counter_visit(c, halve);
  counter_log("y", p.y);
  counter_free(c);
  return point_x(&p);
}

void after_free_wrong(struct counter *c)
//@ requires counter(c, 0);
//@ ensures true;
{
  counter_free(c);
  // expected-error@+1 {{[geist-precondition]}}
  counter_next(c);
}

void arguments_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-precondition]}}
  counter_log("y", 1L, 2);
}

int visit_now(counter_visitor visit)
//@ requires is_counter_visitor(visit) == true;
//@ ensures true;
{
  visit(1);
  // expected-error@+1 {{[geist-precondition]}}
  return visit(-1);
}
