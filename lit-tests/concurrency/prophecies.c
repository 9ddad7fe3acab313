// RUN: %verify %s

int roll(void);
//@ requires true;
//@ ensures true;

//@ predicate bet(int on) = true;

int foresees(void)
//@ requires true;
//@ ensures bet(result);
{
  //@ prophecy int next;
  //@ close bet(next);
  int rolled = roll();
  //@ resolve_prophecy(next, rolled);
  return rolled;
}

int unresolved(void)
//@ requires true;
//@ ensures bet(?on) &*& on == result; // expected-error {{[geist-postcondition]}}
{
  //@ prophecy int next;
  //@ close bet(next);
  return roll();
}

void twice(void)
//@ requires true;
//@ ensures false;
{
  //@ prophecy int next;
  //@ resolve_prophecy(next, 0);
  //@ resolve_prophecy(next, 1); // expected-error {{[geist-prophecy]}}
}

void in_loop(int n)
//@ requires true;
//@ ensures true;
{
  //@ prophecy int next;
  for (int i = 0; i < n; i++)
  //@ invariant true;
  {
    //@ resolve_prophecy(next, i); // expected-error {{[geist-prophecy]}}
  }
}

void paradoxes(void)
//@ requires true;
//@ ensures false;
{
  //@ prophecy int next;
  //@ resolve_prophecy(next, next + 1); // expected-error {{[geist-prophecy]}}
  //@ if (next == 0) resolve_prophecy(next, 1); // expected-error {{[geist-prophecy]}}
  //@ next = 5; // expected-error {{[geist-type]}}
}
