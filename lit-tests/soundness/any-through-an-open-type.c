// RUN: %verify %s
// A chunk may tell an open type argument later, unchecked. With 'fixpoint(any, bool)' for it, 'boxed'
// would put all sets of 'any' into 'any'.
/*@
fixpoint any boxed<t>(t x) { return some(x); }
fixpoint t same<t>(t x) { return x; }
fixpoint bool tag<t, u>(fixpoint(t, t) f, fixpoint(t, u) g) { return true; }
predicate holds<t>(t x) = true;
predicate flag(bool b) = true;

lemma void with_known_types() requires true; ensures true;
{
  any empty = boxed(nil);
  assert boxed<int> == ?f;
  close holds(f);
}

lemma void told_by_a_type_argument() requires true; ensures true;
{
  assert boxed == ?f;
  close holds(f);
  open holds<fixpoint(fixpoint(any, bool), any)>(_);
}

lemma void told_by_a_fixpoint_value() requires true; ensures true;
{
  close flag(tag(same, boxed));
}
@*/
// expected-error@20 {{[geist-ill-founded]}}
// expected-error@27 {{[geist-ill-founded]}}
