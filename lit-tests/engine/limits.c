// RUN: %verify %s
// RUN: %geist -fsyntax-only -Werror -fplugin-arg-geist-only=too_much_work -fplugin-arg-geist-budget=2 %s

#define TIMES_4(statement) statement statement statement statement
#define TIMES_16(statement) TIMES_4(TIMES_4(statement))

void within_the_budget(void)
//@ requires true;
//@ ensures true;
{
  TIMES_16(TIMES_16((void)0;))
}

// Paths with different pointers do not join.
// expected-error-re@+1 {{'too_much_work' has too many paths{{.*}}budget=N [geist-limit]}}
void too_much_work(int *a, int *b, int *c, int *d, int *e, int *f)
//@ requires true;
//@ ensures true;
{
  if (a) a = 0;
  if (b) b = 0;
  if (c) c = 0;
  if (d) d = 0;
  if (e) e = 0;
  if (f) f = 0;
  TIMES_16(TIMES_16(TIMES_16((void)0;)))
}

/*@
fixpoint int rung(int n);
fixpoint int above(int n);
fixpoint int beside(int n);

// Each use gives it two more terms to fire on.
lemma_auto(rung(n)) void climbs(int n);
  requires true;
  ensures rung(n) == rung(above(n)) && rung(n) == rung(beside(n));
@*/

void matching_loop(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot prove 'rung(n) == 0'; the prover gave up{{.*}}'climbs' most{{.*}}[geist-limit]}}
  //@ assert rung(n) == 0;
}

void matching_loop_that_finds_the_proof(int n)
//@ requires true;
//@ ensures true;
{
  //@ assert rung(n) == rung(above(n));
}
