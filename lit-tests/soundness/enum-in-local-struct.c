// RUN: %verify %s
// An enumerator inside a local struct belongs to the block around it.
enum { N = 3 };
void f(void)
//@ requires true;
//@ ensures true;
{
  struct holder { enum { N = 5 } kind; };
  //@ assert N == 5;
  //@ assert N == 3;
  // expected-error@-1 {{[geist-assert]}}
}
