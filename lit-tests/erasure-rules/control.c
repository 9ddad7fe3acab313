// RUN: %verify %s

void stays_in_ghost_code(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
  //@ invariant true;
  {
    /*@
    int left = 3;
    while (left > 0) invariant true; decreases left; {
      left--;
      if (left == 2) continue;
      break;
    }
    @*/
    n--;
  }
}

int leaves_ghost_code(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
  //@ invariant true;
  {
    //@ if (n == 1) break; // expected-error {{ghost code cannot 'break' out of real code}}
    //@ if (n == 2) continue; // expected-error {{cannot 'continue' a real loop}}
    //@ while (true) invariant true; decreases 0; { return 0; } // expected-error {{cannot 'return' from a C function}}
    n--;
  }
  return 1;
}

void jumps(void)
//@ requires true;
//@ ensures true;
{
  //@ goto done; // expected-error {{[geist-erasure]}}
done:;
}

void guards_real_code(int *p)
//@ requires true;
//@ ensures true;
{
  //@ if (false) {
  *p = 1; // expected-error {{real code cannot stand inside a ghost statement}}
  //@ }
}

void as_loop_body(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
  //@ invariant true;
  //@ assert true; // expected-error {{an annotation cannot be the body of a loop}}
  {
    n--;
  }
}
