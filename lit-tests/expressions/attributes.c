// RUN: %verify %s

void fill(int *restrict to, const int *from) __attribute__((nonnull(2)));
//@ requires true;
//@ ensures true;

void passes(int *p)
//@ requires p != 0;
//@ ensures true;
{
  fill(0, p);
}

void passes_wrong(int *p)
//@ requires true;
//@ ensures true;
{
  fill(p, p); // expected-error {{[geist-precondition]}}
}

void hides_the_call(void)
//@ requires true;
//@ ensures true;
{
  (void)&fill; // expected-error {{[geist-unsupported]}}
}

__attribute__((nonnull)) void set(int *p)
//@ requires *p |-> _;
//@ ensures *p |-> 1;
{
  *p = 1;
}

// Clang would drop the test.
// expected-error@+1 {{[geist-precondition]}}
int set_wrong(int *p __attribute__((nonnull)))
//@ requires true;
//@ ensures result == (p == 0 ? 1 : 0);
{
  return !p;
}

void copy(int *restrict to, const int *restrict from)
//@ requires to != 0 &*& *to |-> _ &*& [?f]from[0..2] |-> ?values;
//@ ensures *to |-> _ &*& [f]from[0..2] |-> values;
{
  *to = from[1];
}

// expected-error@+1 {{[geist-unsupported]}}
void aliased(int *restrict p, int *q)
//@ requires *p |-> _ &*& p == q;
//@ ensures *p |-> _;
{
  *p = 1;
  *q = 2;
}

// expected-error@+1 {{[geist-unsupported]}}
void aliased_in_memory(int *restrict p, int **q)
//@ requires *p |-> _ &*& *q |-> p;
//@ ensures *p |-> _ &*& *q |-> p;
{
  *p = 1;
  **q = 2;
}

//@ predicate same(int *p, int *q;) = p == q;

// expected-error@+1 {{[geist-unsupported]}}
void aliased_in_a_predicate(int *restrict p, int *q)
//@ requires *p |-> _ &*& same(p, q);
//@ ensures *p |-> _;
{
  //@ open same(p, q);
  *p = 1;
  *q = 2;
}

int unrolled(int n)
//@ requires true;
//@ ensures result <= 1;
{
  enum __attribute__((packed)) { OFF, ON } state = ON;
#pragma unroll 4
  while (n > 0)
    //@ invariant true;
    n--;
  return n < 0 ? state : sizeof state;
}

void vectorized(int n)
//@ requires true;
//@ ensures true;
{
// expected-error@+1 {{[geist-unsupported]}}
#pragma clang loop vectorize(assume_safety)
  while (n > 0)
    n--;
}

__attribute__((no_stack_protector, disable_tail_calls, warn_unused_result)) int harmless(void)
//@ requires true;
//@ ensures result == 1;
{
  return 1;
}
