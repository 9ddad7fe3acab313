// RUN: %verify %s

/*@
predicate loose(int *p) = *p |-> _;
predicate exact(int *p; int v) = *p |-> v;
@*/

void lend(int *p);
//@ requires [?f]*p |-> ?v;
//@ ensures [f]*p |-> v;

void publish(int *p);
//@ requires [_]*p |-> ?v;
//@ ensures true;

void halves_make_a_whole(int *p)
//@ requires [1/2]*p |-> ?a &*& [1/2]*p |-> ?b;
//@ ensures *p |-> 0 &*& a == b;
{
  *p = 0;
}

void halves_make_a_whole_wrong(int *p)
//@ requires [1/2]*p |-> ?a &*& [1/4]*p |-> ?b;
//@ ensures *p |-> 0 &*& a == b;
{
  // expected-error-re@+1 {{owns only '[3/4]*p{{.*}}[geist-permission]}}
  *p = 0;
}

void cannot_grow(int *p)
//@ requires [1/2]*p |-> ?v;
//@ ensures [1/4]*p |-> v &*& [1/4]*p |-> v;
{}

void cannot_grow_wrong(int *p)
//@ requires [1/2]*p |-> ?v;
// expected-error-re@+1 {{owns only '[1/4]*p{{.*}}[geist-postcondition]}}
//@ ensures [1/4]*p |-> v &*& [1/2]*p |-> v;
{}

void any_fraction(int *p)
//@ requires [?f]*p |-> ?v;
//@ ensures [f]*p |-> v;
{
  lend(p);
  //@ assert f > 0;
}

void any_fraction_wrong(int *p)
//@ requires [?f]*p |-> ?v;
//@ ensures [f]*p |-> v;
{
  lend(p);
  // expected-error-re@+1 {{cannot prove 'f == 1'{{.*}}[geist-assert]}}
  //@ assert f == 1;
}

void dummy_duplicates(int *p)
//@ requires [_]*p |-> ?v;
//@ ensures [_]*p |-> v &*& [_]*p |-> v;
{}

void dummy_duplicates_wrong(int *p)
//@ requires [_]*p |-> ?v;
// expected-error-re@+1 {{owns only '[_]*p{{.*}}[geist-postcondition]}}
//@ ensures [_]*p |-> v &*& [1/2]*p |-> v;
{}

void dummy_is_for_good(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  publish(p);
  lend(p);
}

void dummy_is_for_good_wrong(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  publish(p);
  // expected-error-re@+1 {{owns only '[_]*p{{.*}}[geist-permission]}}
  *p = 2;
}

void open_scales(int *p)
//@ requires [1/2]loose(p);
//@ ensures [1/2]*p |-> _;
{
  //@ open loose(p);
}

void open_scales_wrong(int *p)
//@ requires [1/2]loose(p);
// expected-error-re@+1 {{owns only '[1/2]*p{{.*}}[geist-postcondition]}}
//@ ensures [1]*p |-> _;
{
  //@ open loose(p);
}

void close_scales(int *p)
//@ requires [1/2]*p |-> _;
//@ ensures [1/2]loose(p);
{
  //@ close [1/2]loose(p);
}

void close_scales_wrong(int *p)
//@ requires [1/2]*p |-> _;
//@ ensures [1/2]loose(p);
{
  // expected-error-re@+1 {{owns only '[1/2]*p{{.*}}[geist-close]}}
  //@ close [3/4]loose(p);
}

void close_infers_fraction(int *p)
//@ requires [1/4]*p |-> 1;
//@ ensures [1/4]exact(p, 1);
{
  //@ close [?f]exact(p, 1);
  //@ assert f == 1/4;
}

void close_infers_fraction_wrong(int *p)
//@ requires [1/4]*p |-> 1;
//@ ensures [1/4]exact(p, 1);
{
  //@ close [?f]exact(p, 1);
  // expected-error-re@+1 {{cannot prove{{.*}}[geist-assert]}}
  //@ assert f == 1;
}

/*@
predicate nothing() = true;
@*/

/*@
lemma void close_positive(real f)
  requires f > 0;
  ensures [f]nothing();
{
  close [f]nothing();
}
@*/

// expected-error-re@+6 {{the fraction to close is positive{{.*}}[geist-fraction]}}
/*@
lemma void close_positive_wrong(real f)
  requires f >= 0;
  ensures [f]nothing();
{
  close [f]nothing();
}
@*/

void imprecise_stay_apart(int *p)
//@ requires [1/2]loose(p) &*& [1/2]loose(p);
//@ ensures [1/2]loose(p) &*& [1/2]loose(p);
{}

void imprecise_stay_apart_wrong(int *p)
//@ requires [1/2]loose(p) &*& [1/4]loose(p);
// expected-error-re@+1 {{owns only '[1/4]loose(p)'{{.*}}[geist-postcondition]}}
//@ ensures loose(p);
{}

void split(int *p)
//@ requires loose(p);
//@ ensures [1/4]loose(p) &*& [3/4]loose(p);
{
  //@ split_fraction loose(p) by 1/4;
}

void split_wrong(int *p)
//@ requires loose(p);
//@ ensures [1/4]loose(p) &*& [3/4]loose(p);
{
  // expected-error-re@+1 {{the amount is above 0 and below 1{{.*}}[geist-fraction]}}
  //@ split_fraction loose(p) by 1;
}

void split_wrong_2(int *p)
//@ requires loose(p);
//@ ensures [1/4]loose(p) &*& [3/4]loose(p);
{
  // expected-error-re@+1 {{the amount is above 0 and below 1{{.*}}[geist-fraction]}}
  //@ split_fraction loose(p) by 0;
}

void split_wrong_3(int *p)
//@ requires loose(p);
//@ ensures [1/4]loose(p) &*& [3/4]loose(p);
{
  // expected-error-re@+1 {{this statement needs 'loose({{.*}}[geist-fraction]}}
  //@ split_fraction loose(0) by 1/4;
}

void split_in_half(int *p)
//@ requires loose(p);
//@ ensures true;
{
  //@ split_fraction loose(p);
  //@ assert [?f]loose(p) &*& f == 1/2;
  //@ leak [1/2]loose(p) &*& [1/2]loose(p);
}

void split_in_half_wrong(int *p)
//@ requires loose(p);
//@ ensures true;
{
  //@ split_fraction loose(p);
  // expected-error-re@+1 {{cannot prove{{.*}}[geist-assert]}}
  //@ assert [?f]loose(p) &*& f == 1;
  //@ leak [1/2]loose(p) &*& [1/2]loose(p);
}

/*@
predicate sealed(int id; int v);
@*/

void merge(int p, int q)
//@ requires [1/2]sealed(p, ?a) &*& [1/2]sealed(q, ?b) &*& p == q;
//@ ensures sealed(p, a) &*& a == b;
{
  //@ merge_fractions sealed(p, _);
}

void merge_wrong(int p, int q)
//@ requires [1/2]sealed(p, ?a) &*& [1/2]sealed(q, ?b) &*& p <= q;
// expected-error-re@+1 {{owns only '[1/2]sealed(p, a)'{{.*}}[geist-postcondition]}}
//@ ensures sealed(p, a) &*& a == b;
{
  //@ merge_fractions sealed(p, _);
}

void merge_after_a_branch(int p, int q)
//@ requires [1/2]sealed(p, ?a) &*& [1/2]sealed(q, ?b);
//@ ensures p == q ? sealed(p, a) : [1/2]sealed(p, a) &*& [1/2]sealed(q, b);
{
  //@ if (p == q) merge_fractions sealed(p, _);
}

void merge_on_demand(int p, int q)
//@ requires [1/2]sealed(p, ?a) &*& [1/2]sealed(q, ?b);
//@ ensures p == q ? sealed(p, a) : [1/2]sealed(p, a) &*& [1/2]sealed(q, b);
{}

void merge_on_demand_wrong(int p, int q)
//@ requires [1/2]sealed(p, ?a) &*& [1/2]sealed(q, ?b);
// expected-error-re@+1 {{owns only '[1/2]sealed({{.*}}[geist-postcondition]}}
//@ ensures p <= q ? sealed(p, a) : [1/2]sealed(p, a) &*& [1/2]sealed(q, b);
{}

void merge_imprecise(int *p)
//@ requires [1/2]loose(p) &*& [1/2]loose(p);
//@ ensures loose(p);
{
  // expected-error-re@+1 {{only the fractions of a precise predicate{{.*}}[geist-fraction]}}
  //@ merge_fractions loose(p);
}

void split_a_part(int *p)
//@ requires [?f]loose(p);
//@ ensures [f / 4]loose(p) &*& [3 * f / 4]loose(p);
{
  //@ split_fraction loose(p) by 1/4;
}
