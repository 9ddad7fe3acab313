// One operand cannot use what another brings, since C may evaluate that one later.
// RUN: %verify %s

//@ predicate at_least(int bound);

int bump(void);
//@ requires true;
//@ ensures [_]at_least(1) &*& result == 0;

int peek(void);
//@ requires [_]at_least(?bound);
//@ ensures bound <= result &*& result < 10;

int in_order(void)
//@ requires [_]at_least(0);
//@ ensures 1 <= result;
{
  int first = bump();
  return first + peek();
}

int unordered(void)
//@ requires [_]at_least(0);
//@ ensures 0 <= result;
{
  return bump() + peek();
}

int unordered_wrong(void)
//@ requires [_]at_least(0);
// expected-error-re@+1 {{cannot prove '1 <= result'{{.*}}[geist-postcondition]}}
//@ ensures 1 <= result;
{
  return bump() + peek();
}
