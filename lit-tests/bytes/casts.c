// RUN: %verify %s
// Casts that give a pointer its provenance back.

#include <stddef.h>
#include <stdint.h>

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))

struct link {
  struct link *next;
};

struct job {
  int priority;
  struct link waiting;
  struct link running;
};

int priority_of(struct link *link)
//@ requires exists<struct job *>(?job) &*& link == &job->running &*& job->priority |-> ?priority;
//@ ensures job->priority |-> priority &*& result == priority;
{
  return container_of(link, struct job, running)->priority;
}

int nested_member(struct job *job)
//@ requires *job |-> ?value;
//@ ensures *job |-> value &*& result == value.priority;
{
  return container_of(&job->waiting.next, struct job, waiting.next)->priority;
}

int other_member(struct job *job)
//@ requires *job |-> ?value;
//@ ensures *job |-> value;
{
  // expected-error@+1 {{[geist-pointer]}}
  return container_of(&job->waiting, struct job, running)->priority;
}

int no_container(void)
//@ requires true;
//@ ensures true;
{
  struct link link;
  return container_of(&link, struct job, waiting)->priority; // expected-error {{[geist-pointer]}}
}

int round_trip(int *p)
//@ requires *p |-> 1;
//@ ensures *p |-> 1 &*& result == 1;
{
  uintptr_t address = (uintptr_t)p;
  return *(int *)address;
}

int guessed(int *p, uintptr_t address)
//@ requires *p |-> 1 &*& address == (uintptr_t)p;
//@ ensures *p |-> 1;
{
  return *(int *)address; // expected-error {{[geist-permission]}}
}

int from_a_neighbour(int *end, int *p)
//@ requires *p |-> 1;
//@ ensures *p |-> 1;
{
  return end == p ? *(int *)(uintptr_t)end : 0; // expected-error {{[geist-permission]}}
}
