// RUN: %verify %s
// RUN: %verify -fplugin-arg-geist-no-subobject-provenance %s
#include <stddef.h>
#include <stdlib.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#define job_of(pointer) container_of(pointer, struct job, link)

struct link { struct link *next; };
struct job { int id; struct link link; struct link spare; unsigned flag : 1; };

/*@
predicate jobs(struct link *l; int count) =
  l == 0 ? count == 0 :
    l == &job_of(l)->link &*& l->next |-> ?next &*& job_of(l)->id |-> _ &*&
    job_of(l)->spare.next |-> _ &*& job_of(l)->flag |-> _ &*& struct_link_padding(l) &*&
    struct_link_padding(&job_of(l)->spare) &*& malloc_block_job(job_of(l)) &*&
    jobs(next, ?rest) &*& count == rest + 1;
@*/

void push(struct link **head)
//@ requires *head |-> ?first &*& jobs(first, ?count);
//@ ensures *head |-> ?now &*& jobs(now, count + 1);
{
  struct job *job = malloc(sizeof *job);
  if (!job)
    abort();
  job->link.next = *head;
  *head = &job->link;
}

void pop(struct link **head)
//@ requires *head |-> ?first &*& jobs(first, ?count) &*& first != 0;
//@ ensures *head |-> ?now &*& jobs(now, count - 1);
{
  //@ open jobs(first, count);
  struct job *job = job_of(*head);
  *head = job->link.next;
  free(job);
}

void offsets(struct job *job)
//@ requires true;
//@ ensures true;
{
  //@ assert offsetof(struct job, spare) == offsetof(struct job, link) + sizeof(struct link);
  //@ assert job_of(&job->link) == job;
  //@ assert job_of(&job->spare) == job; // expected-error {{[geist-assert]}}
}

int not_known_to_be_a_member(struct link *l)
//@ requires job_of(l)->id |-> ?id;
//@ ensures job_of(l)->id |-> id;
{
  return container_of(l, struct job, spare)->id; // expected-error {{[geist-pointer]}}
}

//@ fixpoint int misspelt() { return offsetof(struct job, lnik); } // expected-error {{[geist-name]}}
//@ fixpoint int in_a_byte() { return offsetof(struct job, flag); } // expected-error {{[geist-type]}}
//@ fixpoint int no_struct() { return offsetof(int, id); } // expected-error {{[geist-name]}}
