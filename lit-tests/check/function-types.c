// RUN: %verify %s

typedef int visitor(void *data);
//@ requires this != 0;
//@ ensures true;

typedef void filler /*@<t>(predicate(t) p, t value)@*/ (int n);
//@ requires true;
//@ ensures p(value);

//@ predicate small(int n) = n < 10;

int visit(int *data) //@ : visitor
//@ requires true;
//@ ensures true;
{
  return 0;
}

void fill(int n);
//@ requires true;
//@ ensures small(1);

void proves(void)
//@ requires true;
//@ ensures is_visitor(visit) &*& [_]is_filler(fill, small, 1);
{
  //@ produce_function_pointer_chunk filler<int>(fill)(small, 1)(n) { call(); }
}

int more(void *data, int n); //@ : visitor // expected-error {{it has 2 parameters, not 1 [geist-type]}}
//@ requires true;
//@ ensures true;

int by_number(long data); //@ : visitor // expected-error {{parameter 1 has type 'long', not 'void *'}}
//@ requires true;
//@ ensures true;

long wider(void *data); //@ : visitor // expected-error {{it returns 'long', not 'int'}}
//@ requires true;
//@ ensures true;

int bare(void *data); //@ : visitor // expected-error {{needs its own 'requires' and 'ensures'}}

int misspelt(void *data); //@ : visiter // expected-error {{did you mean 'visitor'?}}
//@ requires true;
//@ ensures true;

void two_types(int n); //@ : filler<int, int>(small, 1) // expected-error {{takes 1 type argument, not 2}}
//@ requires true;
//@ ensures true;

int not_main(void); //@ : main // expected-error {{only the function 'main' can be a 'main'}}
//@ requires true;
//@ ensures true;

void wrong_proofs(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk filler<int>(fill)(small, 1)(n) {} // expected-error {{needs a 'call();'}}
  //@ produce_function_pointer_chunk filler<int>(fill)(small, 1)() { call(); } // expected-error {{takes 1 parameter, not 0}}
  //@ produce_function_pointer_chunk filler<int>(visit)(small, 1)(n) { call(); } // expected-error {{'visit' cannot be a 'filler'}}
}

int main(void) //@ : main_full(program)
//@ requires module(program, true);
//@ ensures module(program, true);
{
  return 0;
}
