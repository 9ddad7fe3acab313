// Without joins, each function here would have more paths than the budget allows.
// RUN: %verify %s

#define TIMES_5(statement) statement statement statement statement statement
#define TIMES_40(statement) TIMES_5(statement statement statement statement) \
                            TIMES_5(statement statement statement statement)

int coin(void);
//@ requires true;
//@ ensures true;

struct tally { int count; };

int counter(void)
//@ requires true;
//@ ensures 0 <= result && result <= 40;
{
  int heads = 0;
  TIMES_40(if (coin()) heads++;)
  return heads;
}

int counter_too_low(void)
//@ requires true;
//@ ensures result <= 39; // expected-error-re {{cannot prove 'result <= 39'{{.*}}[geist-postcondition]}}
{
  int heads = 0;
  TIMES_40(if (coin()) heads++;)
  return heads;
}

int counter_too_high(void)
//@ requires true;
//@ ensures result >= 41; // expected-error-re {{cannot prove 'result >= 41'{{.*}}[geist-postcondition]}}
{
  int points = 0;
  TIMES_40(if (coin()) points += 2; else points += 1;)
  return points;
}

void in_memory(struct tally *t, int step)
//@ requires t->count |-> ?before &*& 0 <= before && before <= 100 &*& 0 <= step && step <= 10;
//@ ensures t->count |-> ?after &*& before <= after && after <= before + 400;
{
  TIMES_40(if (coin()) t->count += step;)
}

void in_memory_wrong(struct tally *t)
//@ requires t->count |-> ?before &*& before <= INT_MAX - 39;
//@ ensures t->count |-> _;
{
  TIMES_40(if (coin()) t->count++;) // expected-error-re {{may not fit{{.*}}[geist-overflow]}}
}

int switches(void)
//@ requires true;
//@ ensures result <= 80;
{
  int total = 0;
  TIMES_40(switch (coin()) { case 0: total += 1; break; case 1: total += 2; break; })
  return total;
}

int early_cause(int a)
//@ requires true;
//@ ensures true;
{
  int first = 1, noise = 0;
  if (a) first = 0;
  TIMES_40(if (coin()) noise++;)
  int x = 10 / first;  // expected-error-re {{'first' may be zero{{.*}}[geist-division-by-zero]}}
  return x + noise;
}
