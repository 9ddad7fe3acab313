// No annotation is dropped.
// RUN: %verify %s

// clang-format off
int variable;
// expected-error@+1 {{this contract belongs to no function}}
//@ requires true;

void one(void), other(void);
// expected-error@+1 {{this contract belongs to no function}}
//@ requires true; ensures true;

// expected-error@+1 {{cannot stand here}}
void in_parameters(int n /*@ int ghost; @*/);

// expected-error@+1 {{cannot stand here}}
enum colour { red, /*@ green, @*/ blue };

// expected-error@+1 {{inside the members of a union, which Geist does not model [geist-unsupported]}}
union either { int number; /*@ int which; @*/ };

int loose();
// expected-error@+1 {{leaves out the function's parameters [geist-unsupported]}}
//@ requires true; ensures true;
int loose(int n) { return n; }

int in_statements(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{cannot stand here}}
  n = 1 /*@ assert false; @*/ + 1;
  if (n)
    n = 2;
  // expected-error@+1 {{cannot stand here}}
  //@ assert false;
  else
    n = 3;
  // expected-error@+1 {{cannot stand here}}
  n = ({ 1; /*@ assert false; @*/ });
  // expected-error@+1 {{'truncating' must stand directly before}}
  return n /*@ truncating @*/ + 1;
}

void as_body(int n)
//@ requires true;
//@ ensures true;
{
  if (n)
    // expected-error@+1 {{cannot be the body of 'if'}}
    //@ assert true;
    n = 1;
  else
    // expected-error@+1 {{cannot be the body of 'else'}}
    //@ assert true;
    n = 2;
  while (n)
    //@ invariant true;
    // expected-error@+1 {{put the body in braces [geist-erasure]}}
    //@ assert true;
    n = 0;
}

void writes_real_state(int n)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-erasure]}}
  //@ n = 1;
}

void truncating_covers_one_operation(unsigned n)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{[geist-overflow]}}
  n = /*@ truncating @*/ (int)((int)(n / 2) * 4);
}

// expected-error@+1 {{cannot have ghost parameters [geist-unsupported]}}
void ghostly /*@ (int n) @*/ (void);
//@ requires true;
//@ ensures true;
