// RUN: %verify %s

int level;

int out_of_scope(void)
//@ requires level |-> 0;
//@ ensures level |-> 0 &*& result == 0;
{
  {
    //@ int level = 5;
  }
  return level;
}

int real_hides_ghost(int n)
//@ requires n == ?copy;
//@ ensures result == 1;
{
  int copy = 1;
  return copy;
}

int hides_global(void)
//@ requires level |-> 0;
//@ ensures level |-> 0 &*& result == 5;
{
  //@ int level = 5;
  return level; // expected-error {{annotations see a ghost variable of that name here; rename the ghost variable [geist-erasure]}}
}

int pattern_hides_parameter(int n)
//@ requires true;
//@ ensures true;
{
  //@ assert 5 == ?n;
  return n; // expected-error {{[geist-erasure]}}
}
