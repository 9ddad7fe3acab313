// C code inside a ghost statement is no part of a return's epilogue.
// RUN: %verify %s

//@ typedef lemma void nop(); requires true; ensures true;
void set(int *p)
//@ requires *p |-> 0; ensures *p |-> 1; // expected-error {{[geist-postcondition]}}
{
  return;
  //@ produce_lemma_function_pointer_chunk nop()() {} {
  *p = 1;
  //@ }
}
//@ predicate I() = true;
void set_atomic(_Atomic int *p)
//@ requires [_]atomic_space(I) &*& *p |-> 0; ensures *p |-> 1; // expected-error {{[geist-postcondition]}}
{
  return;
  //@ atomically (I) {
  *p = 1;
  //@ }
}
