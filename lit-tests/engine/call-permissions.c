// RUN: %verify %s
// expected-no-diagnostics

typedef int step(int n);
//@ requires true;
//@ ensures true;
//@ terminates;

int twice(step *f, int n)
//@ requires is_step(f) == true &*& call_perms(currentThread, 2, f);
//@ ensures true;
//@ terminates;
{
  int once = f(n);
  return f(once);
}

int same(int n) //@ : step
//@ requires true;
//@ ensures true;
//@ terminates;
{
  return n;
}

int through_a_pointer(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  //@ produce_call_below_perm_();
  //@ trade_call_below_perm(2, same);
  return twice(same, 1);
}

int pong(int n);

int ping(int n)
//@ requires 0 <= n &*& call_perms(currentThread, n, pong);
//@ ensures true;
//@ terminates;
{
  return n == 0 ? 0 : pong(n - 1);
}

int pong(int n)
//@ requires 0 <= n &*& call_perms(currentThread, n, pong);
//@ ensures true;
//@ terminates;
{
  return ping(n);
}

void recurses(int n)
//@ requires call_perms(currentThread, n, recurses);
//@ ensures true;
//@ terminates;
{
  if (n > 0)
    recurses(n - 1);
}

// A measure needs no permission, so the one that is there stays.
void measured(int n)
//@ requires 0 <= n &*& call_perm_(currentThread, measured);
//@ ensures call_perm_(currentThread, measured);
//@ terminates;
//@ decreases n;
{
  if (n > 0)
    measured(n - 1);
}

void loops(int n)
//@ requires call_perms(currentThread, n, loops);
//@ ensures true;
//@ terminates;
{
  while (n > 10)
  //@ invariant call_perms(currentThread, n, loops);
  {
    n--;
  }
  while (n > 5)
  //@ requires call_perms(currentThread, n, loops);
  //@ ensures call_perms(currentThread, n, loops);
  {
    n--;
  }
again:
  //@ invariant call_perms(currentThread, n, loops);
  if (n > 0) {
    n--;
    goto again;
  }
}

void never_repeats(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  for (;;)
  //@ invariant true;
  {
    break;
  }
}

void permits_all(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  //@ produce_call_below_perm_();
  //@ trade_call_below_perm(7, pong);
  ping(7);
  //@ produce_call_below_perm_();
  //@ trade_call_below_perm(7, recurses);
  recurses(7);
}

// Code that need not end pays for nothing.
int for_free(step *f)
//@ requires is_step(f) == true;
//@ ensures true;
{
  return f(0);
}
