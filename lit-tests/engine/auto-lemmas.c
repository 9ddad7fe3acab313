// RUN: %verify %s

// A lemma without a body is trusted, which shows what is used and what is not.

/*@
fixpoint int weight(int n);
fixpoint int base();
predicate stock(int id, int n);
predicate raw(int id);
predicate cooked(int id);
@*/

// expected-error-re@+4 {{cannot prove 'weight(n) > 0'{{.*}}[geist-postcondition]}}
/*@
lemma void too_early(int n)
  requires n > 0;
  ensures weight(n) > 0;
{
}
@*/

/*@
lemma_auto(weight(n)) void weight_positive(int n);
  requires n > 0;
  ensures weight(n) > 0;
lemma_auto void base_is_ten();
  requires true;
  ensures base() == 10;
lemma_auto void stock_counts();
  requires stock(?id, ?n);
  ensures stock(id, n) &*& n >= 0;
lemma_auto void cook(int id);
  requires raw(id) &*& id > 0;
  ensures cooked(id);
@*/

void fact(int n)
//@ requires n > 0;
//@ ensures weight(n) > 0;
{}

void fact_wrong(int n)
//@ requires n >= 0;
// expected-error-re@+1 {{cannot prove 'weight(n) > 0'{{.*}}[geist-postcondition]}}
//@ ensures weight(n) > 0;
{}

void fact_without_parameters(void)
//@ requires true;
//@ ensures base() == 10;
{}

void fact_without_parameters_wrong(void)
//@ requires true;
// expected-error-re@+1 {{== 11'{{.*}}[geist-postcondition]}}
//@ ensures base() == 11;
{}

void chunk_invariant(void)
//@ requires stock(1, ?n);
//@ ensures stock(1, n) &*& n >= 0;
{}

void chunk_invariant_wrong(void)
//@ requires stock(1, ?n);
// expected-error-re@+1 {{cannot prove 'n > 0'{{.*}}[geist-postcondition]}}
//@ ensures stock(1, n) &*& n > 0;
{}

void invariant_needs_its_fraction(void)
//@ requires [1]stock(1, ?n);
//@ ensures [1]stock(1, n) &*& n >= 0;
{}

void invariant_needs_its_fraction_wrong(void)
//@ requires [1/2]stock(1, ?n);
// expected-error-re@+1 {{cannot prove 'n >= 0'{{.*}}[geist-postcondition]}}
//@ ensures [1/2]stock(1, n) &*& n >= 0;
{}

void conversion(int id)
//@ requires raw(id) &*& id > 0;
//@ ensures cooked(id);
{}

void conversion_wrong(int id)
//@ requires raw(id) &*& id >= 0;
// expected-error-re@+1 {{needs 'cooked(id)'{{.*}}[geist-postcondition]}}
//@ ensures cooked(id);
{}

void conversion_consumes(void)
//@ requires raw(1);
//@ ensures cooked(1);
{}

void conversion_consumes_wrong(void)
//@ requires raw(1);
// expected-error-re@+1 {{needs 'raw(1)'{{.*}}[geist-postcondition]}}
//@ ensures cooked(1) &*& raw(1);
{}

/*@
fixpoint int free_choice(int n);
@*/

// expected-error-re@+4 {{cannot prove 'free_choice(n) == 0'{{.*}}[geist-postcondition]}}
/*@
lemma_auto(free_choice(n)) void not_from_itself(int n)
  requires true;
  ensures free_choice(n) == 0;
{
}
@*/
