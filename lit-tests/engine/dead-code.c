// RUN: %verify -fplugin-arg-geist-dead-code %s

_Noreturn void stop(void);
//@ requires true;
//@ ensures true;

int all_reached(int n)
//@ requires n >= 0;
//@ ensures true;
{
  while (n > 9)
  //@ requires true;
  //@ ensures true;
  {
    n--;
    //@ recursive_call();
  }
  switch (n) {
  case 0: stop();
  default: return ({ n; });
  }
}

void only_the_outermost(int n)
//@ requires true;
//@ ensures true;
{
  stop();
  if (n) { // expected-error {{[geist-dead-code]}}
    n = 1;
  }
}

void loop_never_entered(int n)
//@ requires n == 0;
//@ ensures true;
{
  while (n > 0)
    //@ invariant n == 0;
    n--; // expected-error {{[geist-dead-code]}}
}

// What follows a failure was not explored, which does not make it dead.
int after_a_failure(int *p)
//@ requires true;
//@ ensures true;
{
  *p = 1; // expected-error {{[geist-permission]}}
  return 0;
}
