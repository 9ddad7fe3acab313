// RUN: %verify %s
// Types that grow with each use of a lemma_auto or a predicate cost no exponential work.
/*@
inductive wide<a, b, c, d, e, f> = wide(a, b, c, d, e, f);
fixpoint int many<t>(t x) { return 0; }
fixpoint int broad<t>(t x) { return 0; }

lemma_auto(many(x)) void many_types<t>(t x)
  requires true;
  ensures many(x) == many(pair(x, x)) + many(some(x)) + many({x});
{}

lemma_auto(broad(x)) void one_wide_type<t>(t x)
  requires true;
  ensures broad(x) == broad(wide(x, x, x, x, x, x));
{}

lemma void right() requires true; ensures many(1) + many(true) + broad(1) == 0; {}
lemma void wrong() requires true; ensures many(1) + broad(1) == 1; {}

predicate deep<t>(t x) = deep(wide(x, x, x, x, x, x));

lemma void opens_far(int n)
  requires deep(n);
  ensures deep(true);
{
  open deep(_); open deep(_); open deep(_); open deep(_); open deep(_); open deep(_);
  open deep(_); open deep(_); open deep(_); open deep(_); open deep(_); open deep(_);
  open deep(_); open deep(_); open deep(_); open deep(_); open deep(_); open deep(_);
}
@*/
// expected-error@19 {{[geist-postcondition]}}
// expected-error@25 {{[geist-postcondition]}}
