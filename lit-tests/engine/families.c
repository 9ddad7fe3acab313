// RUN: %verify %s

int one(void) { return 1; }
int two(void) { return 2; }
int three(void) { return 3; }

/*@
predicate_family gives(void *f)(int n);
predicate_family_instance gives(one)(int n) = n == 1;
predicate_family_instance gives(two)(int n) = n == 2;
predicate_ctor at_least(int *p, int low)() = *p |-> ?v &*& v >= low;
@*/

void close_instance(void)
//@ requires true;
//@ ensures gives(one)(1);
{
  //@ close gives(one)(1);
}

void close_instance_wrong(void)
//@ requires true;
//@ ensures gives(two)(1);
{
  // expected-error-re@+1 {{cannot prove '1 == 2'{{.*}}[geist-close]}}
  //@ close gives(two)(1);
}

void close_instance_wrong_2(void)
//@ requires true;
//@ ensures gives(three)(1);
{
  // expected-error-re@+1 {{cannot close 'gives(three)': its definition is not known{{.*}}[geist-close]}}
  //@ close gives(three)(1);
}

void open_by_equal_index(void *f)
//@ requires gives(f)(?n) &*& f == two;
//@ ensures n == 2;
{
  //@ open gives(f)(n);
}

void open_by_equal_index_wrong(void *f)
//@ requires gives(f)(?n);
//@ ensures n == 2;
{
  // expected-error-re@+1 {{cannot open 'gives(f)'{{.*}}[geist-open]}}
  //@ open gives(f)(n);
}

void instances_differ(void)
//@ requires gives(one)(1);
//@ ensures gives(one)(1);
{}

void instances_differ_wrong(void)
//@ requires gives(one)(1);
// expected-error-re@+1 {{needs 'gives(two)(1)'{{.*}}[geist-postcondition]}}
//@ ensures gives(two)(1);
{}

void close_constructor(int *p)
//@ requires *p |-> 3;
//@ ensures at_least(p, 3)();
{
  //@ close at_least(p, 3)();
}

void close_constructor_wrong(int *p)
//@ requires *p |-> 3;
//@ ensures at_least(p, 4)();
{
  // expected-error-re@+1 {{cannot prove '3 >= 4'{{.*}}[geist-close]}}
  //@ close at_least(p, 4)();
}

int open_constructor(int *p)
//@ requires at_least(p, 3)();
//@ ensures *p |-> _ &*& result >= 3;
{
  //@ open at_least(p, 3)();
  return *p;
}

int open_constructor_wrong(int *p)
//@ requires at_least(p, 3)();
//@ ensures *p |-> _ &*& result >= 3;
{
  // expected-error-re@+1 {{needs 'at_least(p, 4)()'{{.*}}[geist-open]}}
  //@ open at_least(p, 4)();
  return *p;
}

/*@
lemma void as_value(predicate() given, predicate() other)
  requires given() &*& given == other;
  ensures other();
{
}
@*/

// expected-error-re@+4 {{needs 'other()'{{.*}}[geist-postcondition]}}
/*@
lemma void as_value_wrong(predicate() given, predicate() other)
  requires given();
  ensures other();
{
}
@*/
