// C code inside a ghost statement does not run on the way back.
// RUN: %verify %s

#include <assert.h>
//@ typedef lemma void nop(); requires true; ensures true;
void f(int *p, int n)
//@ requires *p |-> 1 &*& n == 2; ensures *p |-> _;
{
  while (n > 0)
  //@ requires *p |-> 1; ensures *p |-> _;
  {
    assert(*p == 1);
    n--;
    //@ recursive_call();
    //@ produce_lemma_function_pointer_chunk nop()() {} {
    *p = 0; // expected-error {{[geist-unsupported]}}
    //@ }
  }
}
