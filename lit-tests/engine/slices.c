// RUN: %verify %s

void take_two(int *a);
//@ requires a[..2] |-> ?vs;
//@ ensures a[..2] |-> vs;

void take_cell(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v;

void take_bytes(char *p, int n);
//@ requires p[..n] |-> _;
//@ ensures p[..n] |-> _;

void middle(int *a)
//@ requires a[..6] |-> ?vs;
//@ ensures a[..6] |-> ?ws;
{
  take_two(a + 4);
}

void middle_wrong(int *a)
//@ requires a[..6] |-> ?vs;
//@ ensures a[..6] |-> ?ws;
{
  // expected-error-re@+1 {{it may lie outside{{.*}}[geist-precondition]}}
  take_two(a + 5);
}

void one_cell(int *a, int n, int i)
//@ requires a[..n] |-> ?vs &*& 0 <= i &*& i < n;
//@ ensures a[..n] |-> ?ws;
{
  take_cell(a + i);
}

void one_cell_wrong(int *a, int n, int i)
//@ requires a[..n] |-> ?vs &*& 0 <= i &*& i <= n;
//@ ensures a[..n] |-> ?ws;
{
  // expected-error-re@+1 {{it may lie outside{{.*}}[geist-precondition]}}
  take_cell(a + i);
}

void split(int *a, int n, int k)
//@ requires a[..n] |-> ?vs &*& 0 <= k &*& k <= n;
//@ ensures a[..k] |-> take(k, vs) &*& a[k..n] |-> drop(k, vs);
{}

void split_wrong(int *a, int n, int k)
//@ requires a[..n] |-> ?vs &*& 0 <= k;
// expected-error-re@+1 {{needs 'a[{{.*}}[geist-postcondition]}}
//@ ensures a[..k] |-> take(k, vs) &*& a[k..n] |-> drop(k, vs);
{}

void join(int *a)
//@ requires a[..2] |-> ?front &*& a[2..4] |-> ?back;
//@ ensures a[..4] |-> append(front, back);
{}

void join_wrong(int *a)
//@ requires a[..2] |-> ?front &*& a[3..4] |-> ?back;
// expected-error-re@+1 {{needs 'a[{{.*}}[geist-postcondition]}}
//@ ensures a[..4] |-> append(front, back);
{}

void from_cells(int *a)
//@ requires a[0] |-> 1 &*& a[1] |-> 2;
//@ ensures a[..2] |-> {1, 2};
{}

void from_cells_wrong(int *a)
//@ requires a[0] |-> 1 &*& a[1] |-> 2;
// expected-error-re@+1 {{cannot prove that{{.*}}[geist-postcondition]}}
//@ ensures a[..2] |-> {2, 1};
{}

void from_nothing(int *a)
//@ requires true;
//@ ensures a[..0] |-> _;
{}

void from_nothing_wrong(int *a)
//@ requires true;
// expected-error-re@+1 {{does not own{{.*}}[geist-postcondition]}}
//@ ensures a[..1] |-> _;
{}

void length_is_count(int *a, int n)
//@ requires a[..n] |-> ?vs;
//@ ensures a[..n] |-> vs;
{
  //@ assert length(vs) == n &*& n >= 0;
}

void length_is_count_wrong(int *a, int n)
//@ requires a[..n] |-> ?vs;
//@ ensures a[..n] |-> vs;
{
  // expected-error-re@+1 {{cannot prove 'n > 0'{{.*}}[geist-assert]}}
  //@ assert length(vs) == n &*& n > 0;
}

void initialized_by_writes(void)
//@ requires true;
//@ ensures true;
{
  int both[2];
  both[0] = 1;
  both[1] = 2;
  take_two(both);
}

void initialized_by_writes_wrong(void)
//@ requires true;
//@ ensures true;
{
  int both[2];
  both[0] = 1;
  // expected-error-re@+1 {{it may be uninitialized{{.*}}[geist-uninitialized]}}
  take_two(both);
}

void open_first(int *a, int n)
//@ requires ints(a, n, ?vs) &*& n > 0;
//@ ensures ints(a, n, vs);
{
  //@ open ints(a, n, vs);
  //@ assert *a |-> head(vs);
}

void open_first_wrong(int *a, int n)
//@ requires ints(a, n, ?vs) &*& n >= 0;
//@ ensures ints(a, n, vs);
{
  //@ open ints(a, n, vs);
  // expected-error-re@+1 {{this assertion needs '*a{{.*}}[geist-assert]}}
  //@ assert *a |-> head(vs);
}

void as_bytes(int *p)
//@ requires *p |-> _;
//@ ensures ((char *)p)[..4] |-> _;
{
  take_bytes((char *)p, 4);
}

void as_bytes_wrong(int *p)
//@ requires *p |-> _;
//@ ensures ((char *)p)[..4] |-> _;
{
  // expected-error-re@+1 {{the precondition of 'take_bytes' needs{{.*}}[geist-precondition]}}
  take_bytes((char *)p, 5);
}

void unequal_fractions(int *a)
//@ requires [1/2]a[..1] |-> _ &*& [1/2]a[1..2] |-> _;
//@ ensures [1/2]a[..2] |-> _;
{}

void unequal_fractions_wrong(int *a)
//@ requires [1/2]a[..1] |-> _ &*& [1/4]a[1..2] |-> _;
// expected-error-re@+1 {{needs '[1/2]a[{{.*}}[geist-postcondition]}}
//@ ensures [1/2]a[..2] |-> _;
{}
