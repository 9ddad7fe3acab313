// RUN: %verify %s
// An open type argument in a predicate is one type, not any.
/*@
fixpoint bool special<t>();
predicate token<t>() = special<t>() == true;
predicate some_token() = token();
lemma void confuse()
  requires special<bool>() == true;
  ensures special<int>() == true;
{
  close token<bool>();
  close some_token();
  open some_token();
  open token<int>();
}
@*/
// expected-error-re@12 {{closing 'some_token' needs 'token()', but this thread{{.*}}[geist-close]}}
