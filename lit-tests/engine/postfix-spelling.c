// RUN: %verify %s
// `++` is quoted as written.
int f(int *a)
//@ requires *a |-> 0;
//@ ensures *a |-> _;
{ return (*a)++ + *a; }
// expected-error-re@6 {{the operands of '(*a)++ + *a' may{{.*}}[geist-unsequenced]}}
