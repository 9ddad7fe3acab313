// RUN: %verify %s

// A step that hands memory over must come after the writes to it.

#include <stdatomic.h>

struct mailbox { atomic_int full; int letter; };

//@ predicate_ctor posted(struct mailbox *m)() = m->full |-> ?full &*& full == 1 ? m->letter |-> _ : emp;

int stamp(struct mailbox *m)
//@ requires m->letter |-> _;
//@ ensures m->letter |-> 1 &*& result == 1;
{
  return m->letter = 1;
}

void as_argument(struct mailbox *m)
//@ requires [_]atomic_space(posted(m)) &*& m->letter |-> 1;
//@ ensures true;
{
  //@ atomically (posted(m)) { if (m->full == 1) leak m->letter |-> _; step(); }
  atomic_store(&m->full, m->letter++);
}

void in_call(struct mailbox *m)
//@ requires [_]atomic_space(posted(m)) &*& m->letter |-> 1;
//@ ensures true;
{
  //@ atomically (posted(m)) { if (m->full == 1) leak m->letter |-> _; step(); }
  m->full = stamp(m);
}

void by_increment(struct mailbox *m)
//@ requires [_]atomic_space(posted(m)) &*& m->letter |-> 1;
//@ ensures true;
{
  //@ atomically (posted(m)) { if (m->full == 1) leak m->letter |-> _; step(); }
  m->full = m->letter++; // expected-error {{[geist-unsequenced]}}
}

void by_assignment(struct mailbox *m)
//@ requires [_]atomic_space(posted(m)) &*& m->letter |-> 1;
//@ ensures true;
{
  //@ atomically (posted(m)) { if (m->full == 1) leak m->letter |-> _; step(); }
  m->full = m->letter = 1; // expected-error {{[geist-unsequenced]}}
}
