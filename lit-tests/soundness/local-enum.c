// RUN: %verify %s
// An annotation does not see past a local enumerator.
enum { N = 3 };
void f(void)
//@ requires true;
//@ ensures true;
{ enum { N = 5 };
  //@ assert N == 5;
  //@ assert N == 3;
}
// expected-error@9 {{[geist-assert]}}
