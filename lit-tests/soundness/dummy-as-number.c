// RUN: %verify %s
// No arithmetic on a share of [_] makes it whole.
/*@
predicate part(char *p, real g) = [g]*p |-> _;
lemma void scale(char *p)
  requires [?a]part(p, ?g);
  ensures [a * g]*p |-> _;
{ open part(p, g); }
@*/
int main(void)
//@ requires true;
//@ ensures true;
{
  char *s = "abc";
  //@ open string(s, _);
  //@ assert [?f]*s |-> _;
  //@ close [1 / f]part(s, f);
  //@ scale(s);
  *s = 'x';
  //@ leak *s |-> _;
  return 0;
}
// expected-error-re@17 {{closing 'part' needs '[f * (1 /{{.*}}[geist-close]}}
