// RUN: %verify %s

#define TIMES_4(statement) statement statement statement statement
#define TIMES_16(statement) TIMES_4(TIMES_4(statement))

void within_the_budget(void)
//@ requires true;
//@ ensures true;
{
  TIMES_16(TIMES_16((void)0;))
}

// expected-error-re@+1 {{'too_much_work' has too many paths{{.*}}[geist-limit]}}
void too_much_work(int a, int b, int c, int d, int e, int f)
//@ requires true;
//@ ensures true;
{
  if (a) {}
  if (b) {}
  if (c) {}
  if (d) {}
  if (e) {}
  if (f) {}
  TIMES_16(TIMES_16(TIMES_16((void)0;)))
}

/*@
fixpoint int rung(int n);

// Each use gives it four more terms to fire on.
lemma_auto(rung(n)) void climbs(int n);
  requires true;
  ensures rung(n) < rung(2 * n) + rung(2 * n + 1) + rung(3 * n - 1) + rung(5 * n + 7);
@*/

void matching_loop(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot prove 'rung(n) == 0'; the prover gave up{{.*}}[geist-limit]}}
  //@ assert rung(n) == 0;
}
