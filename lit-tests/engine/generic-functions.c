// RUN: %verify %s

//@ predicate slot<t>(int *cell, t note) = *cell |-> _;

void clear /*@<t>@*/ (int *cell);
//@ requires slot<t>(cell, ?note);
//@ ensures slot<t>(cell, note);

void clear /*@<u>@*/ (int *cell)
//@ requires slot<u>(cell, ?note);
//@ ensures slot<u>(cell, note);
{
  //@ open slot(cell, note);
  *cell = 0;
  //@ u same = note;
  //@ close slot(cell, same);
}

void two_types(int *a, int *b)
//@ requires slot(a, true) &*& slot(b, {1});
//@ ensures slot(a, true) &*& slot(b, {1});
{
  clear(a);
  clear(b);
}

void knows_nothing_of_it /*@<t>@*/ (int *cell)
//@ requires slot<t>(cell, ?note);
//@ ensures slot<t>(cell, ?same) &*& same == default_value; // expected-error {{[geist-postcondition]}}
{
}

// expected-error@+1 {{need a contract on the same declaration [geist-syntax]}}
void bare /*@<t>@*/ (void) {}
