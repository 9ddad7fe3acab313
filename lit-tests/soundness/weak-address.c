// RUN: %verify %s
// A weak variable or function that no file defines is at address 0.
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

void ordinary_function(void);
void optional_function(void) __attribute__((weak));

void right_function(void *p)
//@ requires p == ordinary_function;
//@ ensures p != 0;
{
}

// expected-error@+3 {{[geist-postcondition]}}
void wrong_function(void *p)
//@ requires p == optional_function;
//@ ensures p != 0;
{
}
