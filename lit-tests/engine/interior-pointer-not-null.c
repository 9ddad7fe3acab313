// RUN: %verify %s
// A pointer into an object is not null.
char *f(char *p)
//@ requires p[..8] |-> ?vs;
//@ ensures p[..8] |-> vs &*& result != 0;
{ return p + 1; }
// expected-no-diagnostics
