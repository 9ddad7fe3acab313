// RUN: %verify %s
// A ghost int has no limits, however it is read.
struct s { int a; /*@ int g; @*/ };
/*@
lemma void wrap(struct s *p)
  requires p->g |-> ?v;
  ensures s_g_(p, some(v));
{}
@*/
int main(void)
//@ requires true;
//@ ensures true;
{
  struct s x;
  //@ x.g = 1 << 40;
  //@ wrap(&x);
  //@ int v = x.g;
  int *null = 0;
  return *null;
}
// expected-error-re@19 {{cannot read '*null': the pointer is null{{.*}}[geist-permission]}}
