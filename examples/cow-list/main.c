#include "list.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define ROUNDS 1000

// The client of the thesis's listing 4.3, with all its assertions.
static void one_thread(void)
//@ requires true;
//@ ensures true;
{
  struct list *l1 = list_empty();
  assert(list_length(l1) == 0);
  list_insert(l1, 42);
  assert(list_get(l1, 0) == 42);
  list_insert(l1, 43);
  assert(list_get(l1, 0) == 43);
  assert(list_get(l1, 1) == 42);
  struct list *l2 = list_copy(l1);
  assert(list_length(l2) != 0);
  assert(list_get(l2, 0) == 43);
  assert(list_get(l2, 1) == 42);
  list_set(l1, 0, -42);
  assert(list_get(l1, 0) == -42);
  assert(list_get(l2, 0) == 43);
  assert(list_length(l1) == 2);
  assert(list_length(l2) == 2);
  list_insert(l2, 1337);
  assert(list_get(l2, 0) == 1337);
  assert(list_get(l2, 1) == 43);
  assert(list_get(l2, 2) == 42);
  assert(list_get(l1, 0) == -42);
  assert(list_get(l1, 1) == 42);
  assert(list_length(l1) == 2);
  assert(list_length(l2) == 3);
  list_set(l1, 1, -99);
  assert(list_get(l1, 1) == -99);
  assert(list_get(l2, 2) == 42);
  list_dispose(l1);
  list_dispose(l2);
}

struct job {
  struct list *list;
  int mark;
};

// Each round takes a snapshot, so that the nodes that it then changes are shared again.
static void *edit(void *argument)
//@ requires job_list(argument, ?l) &*& job_mark(argument, ?mark) &*& list(l, {1, 2, 3});
//@ ensures job_list(argument, l) &*& job_mark(argument, mark) &*& list(l, {mark, mark, 3});
{
  struct job *job = argument;
  for (int round = 0; round < ROUNDS; round++)
  //@ invariant list(l, {1, 2, 3});
  {
    struct list *snapshot = list_copy(job->list);
    list_set(snapshot, 1, job->mark);
    assert(list_get(job->list, 1) == 2);
    list_dispose(snapshot);
  }
  list_set(job->list, 1, job->mark);
  list_set(job->list, 0, job->mark);
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  one_thread();

  struct job a = {list_empty(), 10};
  list_insert(a.list, 3);
  list_insert(a.list, 2);
  list_insert(a.list, 1);
  struct job b = {list_copy(a.list), 20};
  pthread_t first;
  pthread_t second;
  if (pthread_create(&first, NULL, edit, &a) != 0 || pthread_create(&second, NULL, edit, &b) != 0)
    abort();
  pthread_join(first, NULL);
  pthread_join(second, NULL);
  for (size_t i = 0; i < 2; i++) {
    assert(list_get(a.list, i) == 10);
    assert(list_get(b.list, i) == 20);
  }
  printf("%d and ", list_get(a.list, 1));
  printf("%d, each in its own list\n", list_get(b.list, 1));
  list_dispose(a.list);
  list_dispose(b.list);
  return 0;
}
