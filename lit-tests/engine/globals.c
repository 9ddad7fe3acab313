// RUN: %verify %s

int level = 4;
int zeroed;
const int limit = 9;
extern const int elsewhere;

void owned(void)
//@ requires level |-> _;
//@ ensures level |-> 1;
{
  level = 1;
}

void owned_wrong(void)
//@ requires true;
//@ ensures level |-> 1;
{
  // expected-error-re@+1 {{cannot write 'level'{{.*}}[geist-permission]}}
  level = 1;
}

int constant(void)
//@ requires true;
//@ ensures result == 9;
{
  return limit;
}

int constant_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 9'{{.*}}[geist-postcondition]}}
//@ ensures result == 9;
{
  return elsewhere;
}

void write_constant(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot write{{.*}}[geist-permission]}}
  *(int *)&limit = 1;
}

int initial_values(void)
//@ requires module(globals, true);
//@ ensures module(globals, false) &*& result == 4;
{
  //@ open_module();
  int sum = level;
  //@ assert zeroed |-> 0;
  //@ close_module();
  return sum;
}

int initial_values_wrong(void)
//@ requires true;
//@ ensures module(globals, false) &*& result == 4;
{
  // expected-error-re@+1 {{'open_module' needs this file's 'module' chunk{{.*}}[geist-open]}}
  //@ open_module();
  int sum = level;
  //@ assert zeroed |-> 0;
  //@ close_module();
  return sum;
}

int initial_values_wrong_2(void)
//@ requires module(globals, false);
//@ ensures module(globals, false) &*& result == 4;
{
  //@ open_module();
  // expected-error-re@+1 {{cannot read 'level'{{.*}}[geist-uninitialized]}}
  int sum = level;
  //@ assert zeroed |-> 0;
  //@ close_module();
  return sum;
}

void close_needs_every_global(void)
//@ requires level |-> _ &*& zeroed |-> _;
//@ ensures module(globals, false);
{
  //@ close_module();
}

void close_needs_every_global_wrong(void)
//@ requires level |-> _;
//@ ensures module(globals, false);
{
  // expected-error-re@+1 {{'close_module' needs 'zeroed'{{.*}}[geist-close]}}
  //@ close_module();
}
