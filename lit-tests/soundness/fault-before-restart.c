// A proof starts again once it has learnt a type argument. What was wrong with an axiom still is.
// RUN: %verify %s

struct empty {};

//@ fixpoint int *next_int(int *p) { return p + 1; }
// expected-error@+1 {{geist-unsupported}}
//@ fixpoint struct empty *next_empty(struct empty *p) { return p + 1; }

/*@
predicate token<t>() = true;

lemma void equal_after_equal(int *p, int *q)
  requires p == q;
  ensures next_int(p) == next_int(q);
{
  assert next_int(p) == next_int(q);
  close token();
  open token<int>();
}

lemma void all_equal(struct empty *p, struct empty *q)
  requires true;
  ensures next_empty(p) == next_empty(q);
{
  assert next_empty(p) == next_empty(q);
  close token();
  open token<int>();
}
@*/
