// RUN: %verify %s
// One failure, at the `close`.
//@ predicate late(int *p, int v) = v > 0 &*& *p |-> v;
void f(int *p)
//@ requires *p |-> 1;
//@ ensures late(p, 1);
{
  //@ close late(p, _);
}
// expected-error-re@8 {{cannot infer the argument 'v': write it{{.*}}[geist-close]}}
