// RUN: %verify %s

struct node {
  struct node *next;
};

/*@
predicate chain(struct node *n) = n == 0 ? emp : [1/2]n->next |-> ?next &*& chain(next);
predicate cells(int *p, int n) = n <= 0 ? emp : *p |-> _ &*& cells(p + 1, n - 1);
@*/

/*@
lemma void on_a_part(list<int> xs)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, rest): on_a_part(rest);
  }
}
@*/

// expected-error-re@+8 {{might not end{{.*}}[geist-termination]}}
/*@
lemma void on_a_part_wrong(list<int> xs)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, rest): on_a_part_wrong(xs);
  }
}
@*/

// expected-error-re@+8 {{might not end{{.*}}[geist-termination]}}
/*@
lemma void on_a_part_wrong_2(list<int> xs)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, rest): on_a_part_wrong_2(cons(x, xs));
  }
}
@*/

/*@
lemma void reassigned(list<int> xs)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, rest):
    reassigned(rest);
  }
}
@*/

// expected-error-re@+10 {{might not end{{.*}}[geist-termination]}}
/*@
lemma void reassigned_wrong(list<int> xs)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, rest):
    rest = xs;
    reassigned_wrong(rest);
  }
}
@*/

/*@
lemma void lexicographic(list<int> xs, list<int> ys)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, xrest):
    switch (ys) {
      case nil: lexicographic(xrest, cons(x, xs));
      case cons(y, yrest): lexicographic(xs, yrest);
    }
  }
}
@*/

// expected-error-re@+11 {{might not end{{.*}}[geist-termination]}}
/*@
lemma void lexicographic_wrong(list<int> xs, list<int> ys)
  requires true;
  ensures true;
{
  switch (xs) {
    case nil:
    case cons(x, xrest):
    switch (ys) {
      case nil: lexicographic_wrong(xrest, cons(x, xs));
      case cons(y, yrest): lexicographic_wrong(cons(y, xs), yrest);
    }
  }
}
@*/

/*@
lemma void on_a_chunk(struct node *n)
  requires chain(n);
  ensures chain(n);
{
  open chain(n);
  if (n != 0) on_a_chunk(n->next);
  close chain(n);
}
@*/

// expected-error-re@+8 {{a chunk from inside the precondition's first one{{.*}}[geist-termination]}}
/*@
lemma void on_a_chunk_wrong(struct node *n)
  requires chain(n);
  ensures chain(n);
{
  open chain(n);
  close chain(n);
  on_a_chunk_wrong(n);
}
@*/

// A whole cell that stays behind bounds the depth; half of one does not.
/*@
lemma void heap_gets_smaller(int *p, int n)
  requires exists(n) &*& [1]cells(p, n);
  ensures [1]cells(p, n);
{
  open exists(n);
  open cells(p, n);
  if (n > 0) {
    close exists(n - 1);
    heap_gets_smaller(p + 1, n - 1);
  }
  close [1]cells(p, n);
}
@*/

// expected-error-re@+10 {{might not end{{.*}}[geist-termination]}}
/*@
lemma void heap_gets_smaller_wrong(int *p, int n)
  requires exists(n) &*& [1/2]cells(p, n);
  ensures [1/2]cells(p, n);
{
  open exists(n);
  open cells(p, n);
  if (n > 0) {
    close exists(n - 1);
    heap_gets_smaller_wrong(p + 1, n - 1);
  }
  close [1/2]cells(p, n);
}
@*/

// All recursive calls must shrink the same thing.
/*@
lemma void one_argument_for_all_calls(list<int> xs, struct node *n)
  requires chain(n);
  ensures chain(n);
{
  switch (xs) {
    case nil:
    case cons(x, rest):
    one_argument_for_all_calls(rest, n);
    open chain(n);
    if (n != 0) one_argument_for_all_calls(rest, n->next);
    close chain(n);
  }
}
@*/

// expected-error-re@+11 {{might not end{{.*}}[geist-termination]}}
/*@
lemma void one_argument_for_all_calls_wrong(list<int> xs, struct node *n)
  requires chain(n);
  ensures chain(n);
{
  switch (xs) {
    case nil:
    case cons(x, rest):
    one_argument_for_all_calls_wrong(rest, n);
    open chain(n);
    if (n != 0) one_argument_for_all_calls_wrong(cons(x, xs), n->next);
    close chain(n);
  }
}
@*/

/*@
lemma void measured(int n)
  requires true;
  ensures true;
  decreases n;
{
  if (n > 0) measured(n - 1);
}
@*/

// expected-error-re@+7 {{'n' is not negative and is smaller in this recursive call{{.*}}[geist-termination]}}
/*@
lemma void measured_wrong(int n)
  requires true;
  ensures true;
  decreases n;
{
  if (n > 0) measured_wrong(n);
}
@*/

// expected-error-re@+7 {{'n' is not negative and is smaller in this recursive call{{.*}}[geist-termination]}}
/*@
lemma void measured_wrong_2(int n)
  requires true;
  ensures true;
  decreases n;
{
  if (n != 0) measured_wrong_2(n - 1);
}
@*/

/*@
lemma void earlier()
  requires true;
  ensures true;
{
}
@*/

/*@
lemma void order()
  requires true;
  ensures true;
{
  earlier();
}
@*/

// expected-error-re@+6 {{cannot call 'later': it comes later{{.*}}[geist-termination]}}
/*@
lemma void order_wrong()
  requires true;
  ensures true;
{
  later();
}
@*/

/*@
lemma void later()
  requires true;
  ensures true;
{
}
@*/

/*@
lemma void ghost_loop(int n)
  requires true;
  ensures true;
{
  while (n > 0) invariant true; decreases n; { n = n - 1; }
}
@*/

// expected-error-re@+6 {{this loop must terminate{{.*}}[geist-termination]}}
/*@
lemma void ghost_loop_wrong(int n)
  requires true;
  ensures true;
{
  while (n > 0) invariant true; { n = n + 1; }
}
@*/

void ends(void);
//@ requires true;
//@ ensures true;
//@ terminates;

void may_hang(void);
//@ requires true;
//@ ensures true;

void callee(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  ends();
}

void callee_wrong(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  // expected-error-re@+1 {{its contract does not say 'terminates'{{.*}}[geist-termination]}}
  may_hang();
}

void real_loop(int n)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  while (n > 0)
    //@ invariant true;
    //@ decreases n;
    n--;
}

void real_loop_wrong(int n)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  // expected-error-re@+1 {{this loop must terminate{{.*}}[geist-termination]}}
  while (n > 0)
    //@ invariant true;
    n = n % 2 + 1;
}

void loop_measure(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
    //@ invariant true;
    //@ decreases n;
    n = n - 1;
}

void loop_measure_wrong(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
    //@ invariant true;
    // expected-error-re@+1 {{'n' is not negative and gets smaller with each iteration{{.*}}[geist-termination]}}
    //@ decreases n;
    n = n;
}

void loop_measure_wrong_2(int n)
//@ requires true;
//@ ensures true;
{
  while (n != 0)
    //@ invariant true;
    // expected-error-re@+1 {{'n' is not negative and gets smaller with each iteration{{.*}}[geist-termination]}}
    //@ decreases n;
    n = n / 2;
}

void real_recursion(int n)
//@ requires true;
//@ ensures true;
//@ terminates;
//@ decreases n;
{
  if (n > 0)
    real_recursion(n - 1);
}

void real_recursion_wrong(int n)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  if (n > 0)
    // expected-error-re@+1 {{might not end{{.*}}[geist-termination]}}
    real_recursion_wrong(n - 1);
}

typedef void action(void);
//@ requires true;
//@ ensures true;

void through_pointer(action *f)
//@ requires is_action(f) == true;
//@ ensures true;
{
  f();
}

void through_pointer_wrong(action *f)
//@ requires is_action(f) == true;
//@ ensures true;
//@ terminates;
{
  // expected-error-re@+1 {{the contract of 'action' does not say 'terminates'{{.*}}[geist-termination]}}
  f();
}
