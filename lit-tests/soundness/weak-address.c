// RUN: %verify %s
// A weak variable that no file defines is at address 0.
extern int ordinary;
extern int optional __attribute__((weak));

void right(int *p)
//@ requires p == &ordinary;
//@ ensures p != 0;
{
}

void wrong(int *p)
//@ requires p == &optional;
//@ ensures p != 0;
{
}
// expected-error@14 {{[geist-postcondition]}}
