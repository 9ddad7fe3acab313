// RUN: %verify %s
// A fraction must be positive under [_] too.
//@ predicate negative(int *p) = [-1]*p |-> _;
int main(void)
//@ requires true;
//@ ensures true;
{
  int x = 0;
  //@ close [_]negative(&x);
  //@ open negative(&x);
  int *null = 0;
  return *null;
}
// expected-error-re@9 {{closing 'negative' needs 'x |-> _', but{{.*}}[geist-close]}}
