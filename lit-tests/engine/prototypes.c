// RUN: %verify %s

int weaker_promise(int n);
//@ requires n > 5;
//@ ensures result > 0;
int weaker_promise(int m)
//@ requires m > 0;
//@ ensures result == m;
{
  return m;
}

int weaker_promise_wrong(int n);
// expected-error-re@+1 {{cannot prove 'result > 9', which the postcondition of its other declaration{{.*}}[geist-function-type]}}
//@ requires n > 5;
//@ ensures result > 9;
int weaker_promise_wrong(int m)
//@ requires m > 0;
//@ ensures result == m;
{
  return m;
}

int stronger_demand(int n);
//@ requires n > 0;
//@ ensures true;
int stronger_demand(int n)
//@ requires n > 0;
//@ ensures true;
{
  return 1 / n;
}

int stronger_demand_wrong(int n);
// expected-error-re@+1 {{cannot prove 'n > 0'{{.*}}[geist-function-type]}}
//@ requires n > -1;
//@ ensures true;
int stronger_demand_wrong(int n)
//@ requires n > 0;
//@ ensures true;
{
  return 1 / n;
}

void keeps_chunk(int *p);
//@ requires *p |-> 0;
//@ ensures *p |-> 0;
void keeps_chunk(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{}

void keeps_chunk_wrong(int *p);
// expected-error-re@+1 {{'*p |-> 0' is leaked when{{.*}}[geist-leak]}}
//@ requires *p |-> 0;
//@ ensures true;
void keeps_chunk_wrong(int *p)
//@ requires *p |-> ?v;
//@ ensures *p |-> v;
{}

void ends(void);
//@ requires true;
//@ ensures true;
//@ terminates;
void ends(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{}

void ends_wrong(void);
// expected-error-re@+1 {{its other declaration says 'terminates'{{.*}}[geist-function-type]}}
//@ requires true;
//@ ensures true;
//@ terminates;
void ends_wrong(void)
//@ requires true;
//@ ensures true;
{}

int only_on_prototype(int n);
//@ requires true;
//@ ensures result == n;
int only_on_prototype(int renamed) { return renamed; }

int only_on_prototype_wrong(int n);
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures result == 0;
int only_on_prototype_wrong(int renamed) { return renamed; }
