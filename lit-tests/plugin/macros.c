// RUN: %verify %s
#include <limits.h>

#define LIMIT 10
#define BELOW(value, limit) ((value) < (limit))
#define ALL(first, ...) first &&__VA_ARGS__

int early(void)
//@ requires true;
//@ ensures ALL(result == LIMIT, BELOW(result, INT_MAX));
{
  return 10;
}

#undef LIMIT
#define LIMIT 20

int late(void)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == LIMIT;
{
  return 10;
}

#if 0
//@ Nothing reads an annotation in a skipped region.
#endif

#define BUMP_TWICE(n)                                                                              \
  n++;                                                                                             \
  n++
#define REPEAT(i, count) for (int i = 0; i < (count); i++)

int from_macros(void)
//@ requires true;
//@ ensures result == 2;
{
  int n = 0;
  //@ assert n == 0;
  BUMP_TWICE(n);
  //@ assert n == 2;
  REPEAT(i, 3)
  //@ invariant 0 <= i;
  {
    //@ assert i < 3;
  }
  return n;
}

// expected-error@+1 {{cannot stand in a preprocessor directive [geist-syntax]}}
#define CHECKED(statement) statement /*@ assert false; @*/

#define RUN_ONCE(statements) statements

void in_argument(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{cannot stand in the arguments of a macro [geist-syntax]}}
  RUN_ONCE(n = 1; /*@ assert false; @*/ n = 2;)
}
