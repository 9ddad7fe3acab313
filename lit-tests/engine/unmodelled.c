// RUN: %verify %s

#include <stdlib.h>

struct point {
  int x;
  int y;
};

int past_a_declaration(void)
//@ requires true;
//@ ensures true;
{
  goto end;
  int cell[1];
end:
  // expected-error-re@+1 {{a jump past the declaration of 'cell'{{.*}}[geist-unsupported]}}
  return cell[0];
}

void many_structs(void)
//@ requires true;
//@ ensures true;
{
  struct point all[2];
}

void only_where_reached(int n)
//@ requires n > 0;
//@ ensures true;
{
  if (n == 0)
    __asm__("");
}

void only_where_reached_wrong(int n)
//@ requires n >= 0;
//@ ensures true;
{
  if (n == 0)
    // expected-error-re@+1 {{Geist does not model{{.*}}[geist-unsupported]}}
    __asm__("");
}

void real_code_on_the_way_back(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
  //@ requires true;
  //@ ensures true;
  {
    //@ recursive_call();
    // expected-error-re@+1 {{real code after 'recursive_call()'{{.*}}[geist-unsupported]}}
    n--;
  }
}

void stray_recursive_call(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{must stand directly in the body of a loop{{.*}}[geist-syntax]}}
  //@ recursive_call();
}

void optional_struct(struct point *p)
// expected-error-re@+1 {{on a whole struct or array{{.*}}[geist-unsupported]}}
//@ requires *p |-?-> ?o;
//@ ensures *p |-> _;
{}

void split_struct(struct point *p)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  // expected-error-re@+1 {{splitting or merging a whole struct{{.*}}[geist-unsupported]}}
  //@ split_fraction *p |-> _;
}

void literal_in_assertion(char *p)
// expected-error-re@+1 {{a string literal{{.*}}[geist-unsupported]}}
//@ requires p == "a";
//@ ensures true;
{}
