// Without the overflow check, -fwrapv changes nothing: integers are unbounded.
// RUN: %verify -fwrapv -fplugin-arg-geist-no-overflow-check %s

int next(int x)
//@ requires x < 100;
//@ ensures result == x + 1;
{
  return x + 1;
}

int next_wrong(int x)
//@ requires x < 100;
//@ ensures result == x; // expected-error {{[geist-postcondition]}}
{
  return x + 1;
}
