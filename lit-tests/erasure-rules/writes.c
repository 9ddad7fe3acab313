// RUN: %verify %s

struct counter {
  int value;
  //@ int updates;
};

int level;

void ghost_state(struct counter *c)
//@ requires c->updates |-> ?before;
//@ ensures c->updates |-> before + 2;
{
  //@ int step = 0;
  //@ step = 2;
  //@ c->updates += step;
}

void real_state(struct counter *c, int *p, int n)
//@ requires c->value |-> 0 &*& *p |-> 0 &*& level |-> 0;
//@ ensures c->value |-> _ &*& *p |-> _ &*& level |-> _;
{
  int local = 0;
  //@ local = 1; // expected-error {{ghost code cannot assign the real variable 'local'}}
  //@ n++; // expected-error {{the real variable 'n'}}
  //@ level -= 1; // expected-error {{the real variable 'level'}}
  //@ c->value = 1; // expected-error {{the real field 'value'}}
  //@ p[0] = 1; // expected-error {{write to real memory: the compiled program leaves it unchanged [geist-erasure]}}
  //@ int copy = (local = 2); // expected-error {{the real variable 'local'}}
}

int changes_result(void)
//@ requires true;
//@ ensures result == 1;
{
  return 0;
  //@ result = 1; // expected-error {{the real variable 'result'}}
}

//@ lemma void counts(struct counter *c)
//@   requires c->updates |-> _;
//@   ensures c->updates |-> 0;
//@ {
//@   c->updates = 0;
//@ }

//@ lemma void resets(struct counter *c)
//@   requires c->value |-> _;
//@   ensures c->value |-> 0;
//@ {
//@   c->value = 0; // expected-error {{[geist-erasure]}}
//@ }
