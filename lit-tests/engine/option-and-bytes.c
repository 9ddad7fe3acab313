// RUN: %verify %s
// Options are shown, and a struct is not taken for bytes.
#include <string.h>
struct s { int a, b; };
void f(void)
//@ requires true;
//@ ensures true;
{
  int a; int *r = &a;
  //@ assert *r |-?-> none;
}
void g(void)
//@ requires true;
//@ ensures true;
{
  struct s s;
  memset(&s, 0, sizeof s);
}
// expected-error-re@10 {{this assertion needs 'a |-?-> none', but{{.*}}[geist-assert]}}
// expected-error-re@17 {{the precondition of 'memset' needs '(&s)[0..8] |->{{.*}}[geist-unsupported]}}
