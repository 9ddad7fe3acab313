// RUN: %verify %s
// Imprecise and recursive predicates are opened and closed where a chunk is missing.
#include <stdlib.h>

struct link {
  struct link *next;
  int load;
};

/*@
predicate chain(struct link *l, int n) =
    l == 0 ? n == 0 :
        0 < n &*& l->next |-> ?next &*& l->load |-> _ &*& malloc_block_link(l) &*& chain(next, n -
1);
@*/

struct link *grow(struct link *l)
//@ requires chain(l, ?n);
//@ ensures chain(result, n + 1);
{
  struct link *first = malloc(sizeof *first);
  if (!first)
    abort();
  first->next = l;
  return first;
}

struct link *grow_twice(struct link *l)
//@ requires chain(l, ?n);
//@ ensures chain(result, n + 2); // expected-error {{[geist-postcondition]}}
{
  return grow(l);
}

struct link *shrink(struct link *l)
//@ requires chain(l, ?n) &*& 0 < n;
//@ ensures chain(result, n - 1);
{
  struct link *rest = l->next;
  free(l);
  return rest;
}

struct link *second(struct link *l)
//@ requires chain(l, ?n);
//@ ensures chain(l, n);
{
  return l->next; // expected-error {{[geist-permission]}}
}

void set_second(struct link *l)
//@ requires chain(l, 2);
//@ ensures chain(l, 2);
{
  l->next->load = 1;
}

void set_third(struct link *l)
//@ requires chain(l, 2);
//@ ensures chain(l, 2);
{
  l->next->next->load = 1; // expected-error {{[geist-permission]}}
}

void drop_last(struct link *l)
//@ requires chain(l, 1);
//@ ensures true;
{
  free(l);
}

void drop_first(struct link *l)
//@ requires chain(l, 2);
//@ ensures true;
{
  free(l);
} // expected-error {{[geist-leak]}}

// What an assertion binds is what the code then reads.
struct link *linked(struct link *l)
//@ requires chain(l, 2);
//@ ensures chain(l, 2);
{
  //@ assert l->next |-> ?next;
  struct link *read = l->next;
  //@ assert read == next;
  return read;
}

void asserted_twice(struct link *l)
//@ requires chain(l, 1);
//@ ensures chain(l, 1);
{
  //@ assert l->next |-> ?next &*& l->next |-> _; // expected-error {{[geist-assert]}}
}

//@ predicate buffer(int *a, int n) = a[0..n] |-> _ &*& 4 <= n;

void wipe(int *a, int n);
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;

void wipe_inside(int *a)
//@ requires buffer(a, ?n);
//@ ensures buffer(a, n);
{
  wipe(a + 1, 3);
}

void wipe_beyond(int *a)
//@ requires buffer(a, ?n);
//@ ensures buffer(a, n);
{
  wipe(a + 1, 4); // expected-error {{[geist-precondition]}}
}

//@ lemma void count_down(struct link *l)
//@     requires chain(l, ?n);
//@     ensures chain(l, n);
//@ {
//@     if (l != 0) count_down(l->next);
//@ }

// A chunk that was opened and closed again is no smaller.
//@ lemma void go_round(struct link *l)
//@     requires [1/2]chain(l, ?n) &*& 0 < n;
//@     ensures false;
//@ {
//@     assert [1/2]l->next |-> ?next;
//@     go_round(l); // expected-error {{[geist-termination]}}
//@ }

//@ copredicate stream(int n) = stream(n + 1);

//@ lemma void follow(int n)
//@     requires stream(n);
//@     ensures false;
//@ {
//@     follow(n + 1); // expected-error {{[geist-termination]}}
//@ }

//@ predicate endless(int n) = endless(n + 1);

//@ lemma void from_nothing()
//@     requires true;
//@     ensures endless(0); // expected-error {{[geist-postcondition]}}
//@ {
//@ }

//@ predicate run(list<int> xs) = switch (xs) { case nil: return true; case cons(x, rest): return 0 < x &*& run(rest); };

// The call would take the whole chunk, so that is opened first.
//@ lemma void by_induction()
//@     requires run(?xs);
//@     ensures run(xs) &*& !mem(0, xs);
//@ {
//@     if (xs != nil) by_induction();
//@ }

//@ lemma void without_a_base()
//@     requires run(?xs);
//@     ensures false;
//@ {
//@     without_a_base(); // expected-error {{[geist-termination]}}
//@ }

//@ predicate shared(int *p) = [_]*p |-> ?v &*& 0 < v;

int linked_dummy(int *p)
//@ requires shared(p);
//@ ensures shared(p);
{
  //@ assert [_]*p |-> ?v;
  int read = *p;
  //@ assert read == v;
  return read;
}

void dummy_in_an_assertion_leaks_nothing(struct link *l)
//@ requires chain(l, 1);
//@ ensures true;
{
  //@ assert [_]l->next |-> ?next;
  free(l);
}
