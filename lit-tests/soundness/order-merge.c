// RUN: %verify %s
// An automatic merge does not hide that two operands conflict.
#include <assert.h>
//@ predicate rest(int *x, int *y;) = [1/2]*x |-> _ &*& *y |-> 0;
int set(int *x)
//@ requires *x |-> _;
//@ ensures *x |-> 1 &*& result == 0;
{ *x = 1; return 0; }
int second(int a, int b, int c)
//@ requires true;
//@ ensures result == b;
{ return b; }
int main(void)
//@ requires true;
//@ ensures true;
{
  int x = 0, y = 0;
  //@ close rest(&x, &y);
  int seen = second(set(&x), x, y);
  assert(seen == 0);
  return 0;
}
// expected-error-re@20 {{cannot prove 'seen == 0'{{.*}}[geist-assert]}}
