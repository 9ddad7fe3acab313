// RUN: %verify %s
// A ghost field may hold a precise predicate, whose type has a semicolon in it.
struct channel {
  int size;
  //@ predicate(int *; int) item;
  //@ tracked struct channel *peer;
};

//@ predicate cell(int *p; int value) = *p |-> value;

void choose(struct channel *c)
//@ requires c->item |-> _;
//@ ensures c->item |-> cell;
{
  //@ c->item = cell;
}

void forget(struct channel *c)
//@ requires c->item |-> ?item;
//@ ensures c->item |-> cell; // expected-error {{[geist-postcondition]}}
{
}
