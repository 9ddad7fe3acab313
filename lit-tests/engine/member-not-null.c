// RUN: %verify %s
struct link { struct link *next; };
struct job { int id; struct link link; };

void owned(struct job *job)
//@ requires job->link.next |-> _;
//@ ensures job->link.next |-> _ &*& job != 0 &*& &job->link != 0 &*& &job->link.next != 0;
{
}

// expected-error@+3 {{[geist-postcondition]}}
void not_owned(struct job *job)
//@ requires job != 0;
//@ ensures &job->link != 0;
{
}
