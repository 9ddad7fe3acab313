// RUN: %verify %s
// A lemma_auto about nonzero(0) says nothing about nonzero(1).
/*@
predicate nonzero(int n) = n != 0;
lemma_auto void never_zero()
  requires nonzero(0);
  ensures false;
{ open nonzero(0); }
@*/
int main(void)
//@ requires true;
//@ ensures true;
{
  //@ close nonzero(1);
  int *null = 0;
  return *null;
}
// expected-error-re@16 {{cannot read '*null': the pointer is null{{.*}}[geist-permission]}}
