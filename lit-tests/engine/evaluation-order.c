// RUN: %verify %s

int next(int *p);
//@ requires *p |-> ?v &*& v < 100;
//@ ensures *p |-> v + 1 &*& result == v;

int pick(int a, int b);
//@ requires true;
//@ ensures result == a;

int four(int a, int b, int c, int d);
//@ requires true;
//@ ensures true;

int variable(int i, int j)
//@ requires i == 0 &*& j == 0;
//@ ensures true;
{
  return i++ + j;
}

int variable_wrong(int i, int j)
//@ requires i == 0 &*& j == 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'i' is both changed and used{{.*}}[geist-unsequenced]}}
  return i++ + i;
}

void assigned_twice(int i, int j)
//@ requires i == 0;
//@ ensures true;
{
  j = i++;
}

void assigned_twice_wrong(int i, int j)
//@ requires i == 0;
//@ ensures true;
{
  // expected-error-re@+1 {{'i' is both changed and used{{.*}}[geist-unsequenced]}}
  i = i++;
}

void cell_written_twice(int *p, int *q)
//@ requires *p |-> 0 &*& *q |-> 0;
//@ ensures *p |-> _ &*& *q |-> _;
{
  *q = (*p)++;
}

void cell_written_twice_wrong(int *p, int *q)
//@ requires *p |-> 0 &*& *q |-> 0;
//@ ensures *p |-> _ &*& *q |-> _;
{
  // expected-error-re@+1 {{'*p' may be written twice{{.*}}[geist-unsequenced]}}
  *p = (*p)++;
}

int write_beside_read(int *p, int *q)
//@ requires *p |-> 0 &*& *q |-> 0;
//@ ensures *p |-> 1 &*& *q |-> 0;
{
  return (*p)++ + *q;
}

int write_beside_read_wrong(int *p, int *q)
//@ requires *p |-> 0 &*& *q |-> 0;
//@ ensures *p |-> 1 &*& *q |-> 0;
{
  // expected-error-re@+1 {{may use the same memory{{.*}}[geist-unsequenced]}}
  return (*p)++ + *p;
}

int either_call_first(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> 2 &*& result <= 1;
{
  return pick(next(p), next(p));
}

int either_call_first_wrong(int *p)
//@ requires *p |-> 0;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> 2 &*& result == 0;
{
  return pick(next(p), next(p));
}

int read_beside_call(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> 1 &*& result <= 1;
{
  return pick(*p, next(p));
}

int read_beside_call_wrong(int *p)
//@ requires *p |-> 0;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> 1 &*& result == 0;
{
  return pick(*p, next(p));
}

void too_many_orders(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> _;
{
  four(next(p), next(p), next(p), 0);
}

void too_many_orders_wrong(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> _;
{
  // expected-error-re@+1 {{compute them in statements of their own{{.*}}[geist-unsequenced]}}
  four(next(p), next(p), next(p), next(p));
}

int comma(int i)
//@ requires i == 0;
//@ ensures result == 1;
{
  return i++, i;
}

int comma_wrong(int i)
//@ requires i == 0;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures result == 0;
{
  return i++, i;
}

int short_circuit(int *p)
//@ requires p == 0 ? emp : [_]*p |-> ?v;
//@ ensures true;
{
  return p != 0 && *p > 0;
}

int short_circuit_wrong(int *p)
//@ requires p == 0 ? emp : [_]*p |-> ?v;
//@ ensures true;
{
  // expected-error-re@+1 {{the pointer is null{{.*}}[geist-permission]}}
  return p != 0 || *p > 0;
}

int conditional(int i)
//@ requires i == 0;
//@ ensures result == 1;
{
  return i++ ? 5 : i;
}

int conditional_wrong(int i)
//@ requires i == 0;
// expected-error-re@+1 {{cannot prove 'result == 5'{{.*}}[geist-postcondition]}}
//@ ensures result == 5;
{
  return i++ ? 5 : i;
}
