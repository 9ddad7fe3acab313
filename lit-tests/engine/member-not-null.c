// RUN: %verify %s
struct link { struct link *next; };
struct job { int id; struct link link; };

struct link *owned(struct job *job)
//@ requires job->link.next |-> _;
//@ ensures job->link.next |-> _ &*& result != 0;
{
  return &job->link;
}

// expected-error@+3 {{[geist-postcondition]}}
int *not_owned(struct job *job)
//@ requires true;
//@ ensures result != 0;
{
  return &job->id;
}
