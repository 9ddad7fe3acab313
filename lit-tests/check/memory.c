// RUN: %verify %s

struct pair {
  int first;
  int rest[2];
  //@ list<int> history;
};

int level;

//@ fixpoint int peek(int *p) { return *p; } // expected-error {{a fixpoint cannot read memory}}
//@ predicate positive(struct pair *p) = p->first > 0; // expected-error {{a predicate cannot read memory: bind the value with '|-> ?v'}}
//@ predicate raised() = level > 0; // expected-error {{cannot read 'level', which lives in memory}}
//@ predicate whole(struct pair *p) = p->rest |-> _; // expected-error {{an array is owned as a range}}
//@ predicate maybe(struct pair *p) = p->history |-?-> _; // expected-error {{a ghost field always has a value}}
//@ predicate third(struct pair *p) = pair_third(p, _); // expected-error {{unknown predicate or function 'pair_third'}}

void views(struct pair *p, long *q)
//@ requires pair_first(p, ?n) &*& pair_history(p, ?h) &*& ints(p->rest, 2, ?r) &*& long_(q, ?o);
//@ ensures p->first |-> n &*& p->history |-> h &*& p->rest[..2] |-> r &*& *q |-?-> o;
{
  //@ assert p->first == n;
}

void distributes(int *p, int *q)
//@ requires [1/2](*p |-> ?a &*& [1/2]*q |-> ?b);
//@ ensures [1/2]*p |-> a &*& [1/4]*q |-> b;
{
}

struct span {
  int start;
};

int by_value(struct span s)
//@ requires s.start > 0;
//@ ensures result == s.start;
{
  return s.start;
}

void reads(int *p);
//@ requires *p > 0; // expected-error {{a contract cannot read memory}}
//@ ensures true;

void owns_parameter(int *p);
//@ requires p |-> _; // expected-error {{'p' is a value here, and has no place in memory; did you mean '*p'?}}
//@ ensures true;

int source(void);

void calls(void);
//@ requires source() > 0; // expected-error {{a contract cannot call the C function 'source'}}
//@ ensures true;

void owned_local(void)
//@ requires true;
//@ ensures true;
{
  int n = 0;
  while (n < 3)
  //@ invariant n |-> ?v &*& 0 <= v;
  //@ decreases 3 - n;
  {
    n++;
  }
}

void address_taken_later(void)
//@ requires true;
//@ ensures true;
{
  int n = 0;
  while (n < 3)
  //@ invariant 0 <= n; // expected-error {{a loop invariant cannot read 'n', which lives in memory}}
  {
    n++;
  }
  int *alias = &n;
}

void matrix(int (*rows)[3]);
//@ requires rows[0..2][0..2] |-> _; // expected-error {{all of each row}}
//@ ensures true;
