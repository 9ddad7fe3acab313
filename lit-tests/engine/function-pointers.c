// RUN: %verify %s

/*@
predicate spare();

lemma void make_spare();
  requires true;
  ensures spare();
@*/

typedef int shrink(int n);
//@ requires n > 0;
//@ ensures result < n;

typedef void update_cell(int *p);
//@ requires *p |-> _;
//@ ensures *p |-> 0;

typedef int adder /*@(int amount)@*/ (int n);
//@ requires 0 <= n &*& n < 100;
//@ ensures result == n + amount;

int previous(int n) //@ : shrink
//@ requires n > 0;
//@ ensures result == n - 1;
{
  return n - 1;
}

// expected-error-re@+1 {{'shrink'{{.*}}[geist-function-type]}}
int previous_wrong(int n) //@ : shrink
//@ requires n > 1;
//@ ensures result == n - 1;
{
  return n - 1;
}

// expected-error-re@+1 {{'shrink'{{.*}}[geist-function-type]}}
int previous_wrong_2(int n) //@ : shrink
//@ requires n > 0;
//@ ensures result <= n;
{
  return n - 1;
}

void clear(int *p) //@ : update_cell
//@ requires *p |-> _;
//@ ensures *p |-> 0;
{
  *p = 0;
}

// expected-error-re@+1 {{when 'clear_wrong' serves as 'update_cell'{{.*}}[geist-leak]}}
void clear_wrong(int *p) //@ : update_cell
//@ requires *p |-> _;
//@ ensures *p |-> 0 &*& spare();
{
  *p = 0;
  //@ make_spare();
}

int zero(int n)
//@ requires true;
//@ ensures result == 0;
{
  return 0;
}

int add_two(int n)
//@ requires n < 1000;
//@ ensures result == n + 2;
{
  return n + 2;
}

int plain(int n) { return 0; }

int call(shrink *f)
//@ requires is_shrink(f) == true;
//@ ensures result < 5;
{
  return f(5);
}

int call_wrong(shrink *f)
//@ requires true;
//@ ensures result < 5;
{
  // expected-error-re@+1 {{cannot call 'f': it is not known to meet the contract of 'shrink'{{.*}}[geist-function-type]}}
  return f(5);
}

int call_wrong_2(shrink *f)
//@ requires is_shrink(f) == true;
//@ ensures result < 5;
{
  // expected-error-re@+1 {{cannot prove '0 > 0'{{.*}}[geist-precondition]}}
  return f(0);
}

int pass(void)
//@ requires true;
//@ ensures result < 5;
{
  return call(previous);
}

int pass_wrong(void)
//@ requires true;
//@ ensures result < 5;
{
  // expected-error-re@+1 {{is_shrink(zero){{.*}}[geist-precondition]}}
  return call(zero);
}

int without_typedef(int (*f)(int))
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{its type is no typedef with a contract{{.*}}[geist-no-contract]}}
  return f(1);
}

int with_evidence(adder *f)
//@ requires [_]is_adder(f, 2);
//@ ensures result == 3;
{
  return f(1);
}

int with_evidence_wrong(adder *f)
//@ requires true;
//@ ensures result == 3;
{
  // expected-error-re@+1 {{not known to meet the contract of 'adder'{{.*}}[geist-function-type]}}
  return f(1);
}

int prove_evidence(void)
//@ requires true;
//@ ensures result == 3;
{
  //@ produce_function_pointer_chunk adder(add_two)(2)(n) { call(); }
  return with_evidence(add_two);
}

int prove_evidence_wrong(void)
//@ requires true;
//@ ensures result == 3;
{
  // expected-error-re@+1 {{the postcondition of 'adder'{{.*}}[geist-function-type]}}
  //@ produce_function_pointer_chunk adder(add_two)(3)(n) { call(); }
  // expected-error-re@+1 {{is_adder(add_two, 2){{.*}}[geist-precondition]}}
  return with_evidence(add_two);
}

int prove_evidence_wrong_2(void)
//@ requires true;
//@ ensures result == 3;
{
  // expected-error-re@+1 {{'plain' has no contract{{.*}}[geist-no-contract]}}
  //@ produce_function_pointer_chunk adder(plain)(2)(n) { call(); }
  return with_evidence(add_two);
}

int prove_claim(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk shrink(zero)()(n) { call(); }
  return call(zero);
}

int prove_claim_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{is_shrink(zero){{.*}}[geist-precondition]}}
  return call(zero);
}
