// RUN: %verify %s
// Nested predicates are closed around elements that a loop has just initialized.

//@ predicate quarter(int *p, int i) = [1/4]p[i] |-> 0;
//@ predicate half(int *p, int i) = quarter(p, i) &*& quarter(p, i);
//@ predicate entry(int *p, int i) = half(p, i);
//@ predicate entries(int *p, int i) = i >= 8 ? emp : entry(p, i) &*& entries(p, i + 1);
//@ predicate pair_at(int *p, int *q, int i) = entry(p, i) &*& q[i] |-> 0;
//@ predicate pairs(int *p, int *q, int i) =
//@     i >= 8 ? emp : pair_at(p, q, i) &*& pairs(p, q, i + 1);

void fills(int *p, int *q)
//@ requires p[..8] |-> _ &*& q[..8] |-> _;
//@ ensures entries(p, 0) &*& pairs(p, q, 0);
{
  for (int i = 7; i >= 0; i--)
  //@ invariant -1 <= i &*& i < 8 &*& p[..i + 1] |-> _ &*& q[..i + 1] |-> _ &*&
  //@     entries(p, i + 1) &*& pairs(p, q, i + 1);
  {
    p[i] = 0;
    q[i] = 0;
  }
}

void forgets_one(int *p, int *q)
//@ requires p[..8] |-> _ &*& q[..8] |-> _;
//@ ensures entries(p, 0) &*& pairs(p, q, 0);
{
  for (int i = 7; i >= 0; i--)
  // expected-error@+2 {{[geist-invariant]}}
  //@ invariant -1 <= i &*& i < 8 &*& p[..i + 1] |-> _ &*& q[..i + 1] |-> _ &*&
  //@     entries(p, i + 1) &*& pairs(p, q, i + 1);
  {
    p[i] = 0;
  }
}
