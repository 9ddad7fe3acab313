// RUN: %verify %s
// The optimizer believes `noescape` at each call through the type.
typedef void plain(int *p);
//@ requires true;
//@ ensures true;
typedef void marked(__attribute__((noescape)) int *p);
//@ requires true;
//@ ensures true;

void call(plain *one, marked *other)
//@ requires is_plain(one) && is_marked(other);
//@ ensures true;
{
  one(0);
  other(0); // expected-error {{such as 'noescape' [geist-unsupported]}}
}
