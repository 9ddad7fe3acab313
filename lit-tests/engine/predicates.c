// RUN: %verify %s

struct range {
  int low;
  int high;
};

/*@
predicate ordered(struct range *r, int low) = r->low |-> low &*& r->high |-> ?high &*& low <= high;
predicate hidden(int id);
predicate positive(int n) = n > 0;
predicate unused(int n) = true;
predicate holds<t>(list<t> items, t first) = items != nil &*& first == head(items);
@*/

int open_to_read(struct range *r)
//@ requires ordered(r, ?low);
//@ ensures ordered(r, low) &*& result == low;
{
  //@ open ordered(r, low);
  int seen = r->low;
  //@ close ordered(r, low);
  return seen;
}

int open_to_read_wrong(struct range *r, struct range *other)
//@ requires ordered(r, ?low);
//@ ensures ordered(r, low) &*& result == low;
{
  // expected-error-re@+1 {{cannot read 'other->low'{{.*}}[geist-permission]}}
  int seen = other->low;
  //@ close ordered(r, low);
  return seen;
}

void close_to_return(struct range *r)
//@ requires r->low |-> 1 &*& r->high |-> 2;
//@ ensures ordered(r, 1);
{
  //@ close ordered(r, 1);
}

void close_to_return_wrong(struct range *r)
//@ requires r->low |-> 1 &*& r->high |-> 0;
// expected-error-re@+1 {{needs 'ordered(r, 1)'{{.*}}[geist-postcondition]}}
//@ ensures ordered(r, 1);
{}

void open_what_is_owned(int n)
//@ requires positive(n);
//@ ensures n > 0;
{
  //@ open positive(n);
}

void open_what_is_owned_wrong(int n)
//@ requires positive(n);
//@ ensures n > 0;
{
  // expected-error-re@+1 {{this 'open' needs 'positive(n - 1)'{{.*}}[geist-open]}}
  //@ open positive(n - 1);
}

void close_needs_body(struct range *r)
//@ requires r->low |-> 1 &*& r->high |-> 1;
//@ ensures ordered(r, 1);
{
  //@ close ordered(r, 1);
}

void close_needs_body_wrong(struct range *r)
//@ requires r->low |-> 1 &*& r->high |-> 0;
//@ ensures ordered(r, 1);
{
  // expected-error-re@+1 {{cannot prove '1 <= 0', which closing 'ordered' needs{{.*}}[geist-close]}}
  //@ close ordered(r, 1);
}

void close_needs_body_wrong_2(struct range *r)
//@ requires r->low |-> 1;
//@ ensures ordered(r, 1);
{
  // expected-error-re@+1 {{closing 'ordered' needs 'r->high |->{{.*}}[geist-close]}}
  //@ close ordered(r, 1);
}

void open_binds(struct range *r)
//@ requires ordered(r, 3);
//@ ensures r->low |-> _ &*& r->high |-> _;
{
  //@ open ordered(_, ?low);
  //@ assert low == 3;
}

void open_binds_wrong(struct range *r)
//@ requires ordered(r, 3);
//@ ensures r->low |-> _ &*& r->high |-> _;
{
  //@ open ordered(_, ?low);
  // expected-error-re@+1 {{cannot prove '{{.*}}== 4'{{.*}}[geist-assert]}}
  //@ assert low == 4;
}

void close_infers(struct range *r)
//@ requires r->low |-> 1 &*& r->high |-> 2;
//@ ensures ordered(r, _);
{
  //@ close ordered(r, ?low);
  //@ assert low == 1;
}

void close_infers_wrong(struct range *r)
//@ requires r->low |-> 1 &*& r->high |-> 2;
//@ ensures ordered(r, _);
{
  //@ close ordered(r, ?low);
  // expected-error-re@+1 {{cannot prove '{{.*}}== 2'{{.*}}[geist-assert]}}
  //@ assert low == 2;
}

void nothing_to_infer_from(void)
//@ requires true;
//@ ensures unused(_);
{
  //@ close unused(1);
}

void nothing_to_infer_from_wrong(void)
//@ requires true;
//@ ensures unused(_);
{
  // expected-error-re@+1 {{cannot infer the argument 'n' of 'unused'{{.*}}[geist-close]}}
  //@ close unused(_);
}

void open_abstract(void)
//@ requires hidden(1);
//@ ensures true;
{
  // expected-error-re@+1 {{cannot open 'hidden': its definition is not known{{.*}}[geist-open]}}
  //@ open hidden(1);
}

void close_abstract(void)
//@ requires true;
//@ ensures hidden(1);
{
  // expected-error-re@+1 {{cannot close 'hidden': its definition is not known{{.*}}[geist-close]}}
  //@ close hidden(1);
}

void generic(void)
//@ requires true;
//@ ensures holds<int>(_, 1) &*& holds<bool>(_, true);
{
  //@ close holds({1, 2}, 1);
  //@ close holds({true}, true);
}

void generic_wrong(void)
//@ requires true;
//@ ensures holds<int>(_, 1) &*& holds<bool>(_, true);
{
  // expected-error-re@+1 {{which closing 'holds' needs{{.*}}[geist-close]}}
  //@ close holds({1, 2}, 2);
  //@ close holds({true}, true);
}

void type_arguments_differ(void)
//@ requires holds<int>(?items, ?first);
//@ ensures true;
{
  //@ open holds<int>(_, _);
}

void type_arguments_differ_wrong(void)
//@ requires holds<int>(?items, ?first);
//@ ensures true;
{
  // expected-error-re@+1 {{this 'open' needs 'holds{{.*}}[geist-open]}}
  //@ open holds<bool>(_, _);
}

void constructor_pattern(void)
//@ requires holds<int>({1}, 1);
//@ ensures holds<int>(_, _);
{
  //@ assert holds<int>(cons(1, ?rest), _);
}

void constructor_pattern_wrong(void)
//@ requires holds<int>({1}, 1);
//@ ensures holds<int>(_, _);
{
  // expected-error-re@+1 {{this assertion needs{{.*}}[geist-assert]}}
  //@ assert holds<int>(cons(2, ?rest), _);
}

/*@
predicate wraps(int *p; option<int> o) = *p |-> ?v &*& o == some(v);
@*/

void close_with_pattern(int *p)
//@ requires *p |-> 1;
//@ ensures wraps(p, _);
{
  //@ close wraps(p, some(?v));
}

void close_with_pattern_wrong(int *p)
//@ requires *p |-> 1;
//@ ensures wraps(p, _);
{
  // expected-error-re@+1 {{cannot prove{{.*}}[geist-close]}}
  //@ close wraps(p, some(2));
}

void close_memory(int *a)
//@ requires a[0] |-> 1 &*& a[1] |-> 2;
//@ ensures a[..2] |-> _;
{
  //@ close ints(a, 2, _);
}

void close_memory_wrong(int *a)
//@ requires a[0] |-> 1 &*& a[1] |-> 2;
//@ ensures a[..2] |-> _;
{
  // expected-error-re@+1 {{this 'close' needs{{.*}}[geist-close]}}
  //@ close ints(a, 3, _);
}
