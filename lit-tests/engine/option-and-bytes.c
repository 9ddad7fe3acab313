// RUN: %verify %s
// Options are shown.
void f(void)
//@ requires true;
//@ ensures true;
{
  int a; int *r = &a;
  //@ assert *r |-?-> none;
}
// expected-error-re@8 {{this assertion needs 'a |-?-> none', but{{.*}}[geist-assert]}}
