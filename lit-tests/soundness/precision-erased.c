// RUN: %verify %s
// No generic chunk makes an imprecise predicate precise.
/*@
predicate loose(int n) = true;
predicate holds<t>(t value) = true;
lemma void agree(predicate(;int) q)
  requires [1/2]q(?a) &*& [1/2]q(?b);
  ensures a == b;
{ leak q(_); }
@*/
int main(void)
//@ requires true;
//@ ensures true;
{
  //@ close holds<predicate(int)>(loose);
  //@ open holds<predicate(;int)>(?q);
  //@ close [1/2]loose(1);
  //@ close [1/2]loose(2);
  //@ agree(q);
  int *null = 0;
  return *null;
}
// expected-error-re@16 {{this 'open' needs 'holds(_)', but this thread{{.*}}[geist-open]}}
