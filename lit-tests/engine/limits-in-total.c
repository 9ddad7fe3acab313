// Each question is cut short in time, but a long function asks too many of them.
// RUN: %verify %s
// UNSUPPORTED: plugin-option

#define TIMES_4(statement) statement statement statement statement
#define TIMES_16(statement) TIMES_4(TIMES_4(statement))

/*@
fixpoint bool rung(int n);
fixpoint int above(int n);
fixpoint int beside(int n);

lemma_auto(rung(n)) void climbs(int n);
  requires true;
  ensures rung(n) == rung(above(n)) && rung(n) == rung(beside(n));
@*/

void climb(int n);
//@ requires true;
//@ ensures rung(n) ? true : true;

int any_number(void);
//@ requires true;
//@ ensures true;

void few_questions(void)
//@ requires true;
//@ ensures true;
{
  climb(any_number());
}

// expected-error-re@+1 {{the prover gave up on 'many_questions'{{.*}}'climbs' most{{.*}}[geist-limit]}}
void many_questions(void)
//@ requires true;
//@ ensures true;
{
  TIMES_16(TIMES_16(climb(any_number());))
}
