// Every place where an annotation can stand. Each claim is needed by a proof.
// RUN: %verify %s
// expected-no-diagnostics

// clang-format off
int before_semicolon(void) /*@ requires true; ensures result == 1; @*/;

int after_semicolon(void);
/*@
requires true;
ensures result == 2;

fixpoint int three() { return 3; }
@*/

int over_several_comments(void);
//@ requires true
//@   &*& true;
//@ ensures result == three();

//@ lemma void three_is_positive()
//@ requires true;
//@ ensures three() > 0;
//@ {}

typedef int source(void);
//@ requires true;
//@ ensures result > 0;

typedef int (*bounded /*@ (int limit) @*/)(void);
//@ requires true;
//@ ensures result < 100;

int five(void) /*@ : source @*/;
//@ requires true;
//@ ensures result == 5;

int six(void) //@ : source
//@ requires true;
//@ ensures result == 6;
{
  return before_semicolon() + after_semicolon() + over_several_comments();
}

int through_pointer(source *next)
//@ requires is_source(next) == true;
//@ ensures result > 0;
{
  return (*next)();
}

typedef struct {
  //@ int first;
  struct inner {
    int real;
    //@ int nested;
  } *inner;
  //@ int last;
} outer;

void ghost_fields(outer *o, struct inner *i)
//@ requires o->first |-> _ &*& o->last |-> _ &*& i->nested |-> _;
//@ ensures o->first |-> 1 &*& o->last |-> 2 &*& i->nested |-> 3;
{
  //@ o->first = 1; o->last = 2; i->nested = 3;
}

int loops(void)
//@ requires true;
//@ ensures result == 9;
{
  int n = 0;
  while (n < 3) /*@ invariant n <= 3; @*/ n++;
  do //@ invariant n < 6;
  {
    n++;
  } while (n < 6);
  do {
    n++;
  } while (n < 9) /*@ invariant n < 9; @*/;
  return n;
}

int after_labels(int n)
//@ requires true;
//@ ensures true;
{
  switch (n) {
  case 1:
    //@ assert n == 1;
  case 2:
    //@ assert n == 1 || n == 2;
    goto done;
  default:
    //@ assert n != 1;
    return 0;
  }
done:
  //@ assert n > 0;
  return n;
}

unsigned char wraps(unsigned n)
//@ requires true;
//@ ensures true;
{
  /*@ truncating @*/ (n += 7);
  return /*@ truncating @*/ (unsigned char)/*@ truncating @*/ (n * n);
}
