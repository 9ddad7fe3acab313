// RUN: %verify %s

int cases(int n)
//@ requires true;
//@ ensures result == (n == 1 ? 10 : n == 2 ? 20 : 0);
{
  int chosen = 0;
  switch (n) {
  case 1: chosen = 10; break;
  case 2: chosen = 20;
  }
  return chosen;
}

int cases_wrong(int n)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result =={{.*}}[geist-postcondition]}}
//@ ensures result == (n == 1 ? 10 : n == 2 ? 20 : 0);
{
  int chosen = 0;
  switch (n) {
  case 1: chosen = 10;
  case 2: chosen = 20;
  }
  return chosen;
}

int default_first(int n)
//@ requires n != 1;
//@ ensures result == 5;
{
  switch (n) {
  default: return 5;
  case 1: return 6;
  }
}

int default_first_wrong(int n)
//@ requires n >= 1;
// expected-error-re@+1 {{cannot prove 'result == 5'{{.*}}[geist-postcondition]}}
//@ ensures result == 5;
{
  switch (n) {
  default: return 5;
  case 1: return 6;
  }
}

int no_case_matches(int n)
//@ requires n == 1;
//@ ensures true;
{
  switch (n) {
  case 1: return 1;
  }
}

int no_case_matches_wrong(int n)
//@ requires n >= 1;
//@ ensures true;
{
  switch (n) {
  case 1: return 1;
  }
  // expected-error-re@+1 {{without returning a value{{.*}}[geist-return]}}
}

void break_leaves_only_the_switch(int n)
//@ requires true;
//@ ensures true;
{
  int steps = 0;
  for (int i = 0; i < 5; i++)
  //@ invariant steps == i;
  {
    switch (n) {
    case 0: break;
    }
    steps++;
  }
}

void break_leaves_only_the_switch_wrong(int n)
//@ requires true;
//@ ensures true;
{
  int steps = 0;
  for (int i = 0; i < 5; i++)
  // expected-error-re@+1 {{the next iteration{{.*}}[geist-invariant]}}
  //@ invariant steps == i;
  {
    switch (n) {
    case 0: continue;
    }
    steps++;
  }
}

int jump_skips_initializer(int n)
//@ requires n != 0;
//@ ensures true;
{
  if (n == 0)
    goto end;
  int value = 1;
end:
  return value;
}

int jump_skips_initializer_wrong(int n)
//@ requires n >= 0;
//@ ensures true;
{
  if (n == 0)
    goto end;
  int value = 1;
end:
  // expected-error-re@+1 {{cannot read 'value'{{.*}}[geist-uninitialized]}}
  return value;
}

int statement_expression(void)
//@ requires true;
//@ ensures result == 3;
{
  return ({
    int part = 2;
    part + 1;
  });
}

int statement_expression_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 2'{{.*}}[geist-postcondition]}}
//@ ensures result == 2;
{
  return ({
    int part = 2;
    part + 1;
  });
}

_Noreturn void stop(void);
//@ requires true;
//@ ensures true;

void go_on(void);
//@ requires true;
//@ ensures true;

int after_noreturn(int *p)
//@ requires true;
//@ ensures true;
{
  stop();
  return *p;
}

int after_noreturn_wrong(int *p)
//@ requires true;
//@ ensures true;
{
  go_on();
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-permission]}}
  return *p;
}

_Noreturn void never_returns(int n)
//@ requires true;
//@ ensures true;
{
  stop();
}

_Noreturn void never_returns_wrong(int n)
//@ requires true;
//@ ensures true;
{
  if (n)
    stop();
  // expected-error-re@+1 {{is declared not to return, but may return here{{.*}}[geist-return]}}
}

void vacuous(int n)
//@ requires n > 0 &*& n < 2;
//@ ensures true;
{}

void vacuous_wrong(int n)
// expected-error-re@+1 {{the precondition of 'vacuous_wrong' can never hold{{.*}}[geist-vacuous]}}
//@ requires n > 0 &*& n < 1;
//@ ensures true;
{}

void vacuous_chunks(int *p, int *q)
//@ requires *p |-> _ &*& *q |-> _;
//@ ensures *p |-> _ &*& *q |-> _;
{}

void vacuous_chunks_wrong(int *p, int *q)
// expected-error-re@+1 {{can never hold{{.*}}[geist-vacuous]}}
//@ requires *p |-> _ &*& *p |-> _;
//@ ensures *p |-> _ &*& *q |-> _;
{}

/*@
lemma void a_lemma_may_be_vacuous(int n)
  requires n < n;
  ensures false;
{
}
@*/
