// RUN: %verify -fplugin-arg-geist-dead-code %s
// RUN: %geist -Werror -fsyntax-only %s

int sign(int n)
//@ requires n > 0;
//@ ensures result == 1;
{
  if (n < 0)
    return -1; // expected-error {{[geist-dead-code]}}
  if (n == 0)
    return 0; //~allow_dead_code
  return 1;
}
