// RUN: %verify %s

//@ predicate_ctor holds<t>(t tag, int *cell, int value)() = *cell |-> value;
//@ predicate later(fixpoint(int, predicate()) post) = true;

int decide(void);
//@ requires later(?post) &*& post(1)();
//@ ensures post(result)();

int right(int *cell)
//@ requires *cell |-> 1;
//@ ensures *cell |-> result;
{
  //@ close later((holds)(true, cell));
  //@ close holds(true, cell, 1)();
  int value = decide();
  //@ open holds(true, cell, value)();
  return value;
}

void another_argument(int *cell)
//@ requires *cell |-> 2;
//@ ensures true;
{
  //@ close later((holds)(true, cell));
  //@ close holds(true, cell, 2)();
  decide(); // expected-error {{[geist-precondition]}}
}

int in_a_block(int *cell)
//@ requires *cell |-> 1;
//@ ensures *cell |-> result;
{
  //@ predicate_ctor mine(int value)() = *cell |-> value;
  //@ close later(mine);
  //@ close mine(1)();
  int value = decide();
  //@ open mine(value)();
  return value;
}

//@ predicate too_few(int *cell) = holds(true, cell)(); // expected-error {{takes 3 arguments, not 2}}
