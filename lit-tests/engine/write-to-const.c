// RUN: %verify %s
// The message says const, not a fraction.
void f(void)
//@ requires true;
//@ ensures true;
{ const int limit = 3; *(int *)&limit = 5; }
// expected-error-re@6 {{cannot write '*&limit': 'limit' is const{{.*}}[geist-permission]}}
