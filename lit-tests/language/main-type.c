// RUN: %verify %s

//@ predicate terminal();
//@ predicate printer();

typedef int program(void);
//@ requires terminal();
//@ ensures true;

int main(void) //@ : program
//@ requires terminal() &*& printer();
//@ ensures true;
{
  //@ leak terminal() &*& printer();
  return 0;
}
// expected-error@10 {{[geist-function-type]}}
