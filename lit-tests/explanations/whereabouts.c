// RUN: not %geist -fsyntax-only -w -ferror-limit=0 -fno-caret-diagnostics -fplugin-arg-geist-gate %s 2>&1 \
// RUN:   | FileCheck %s
#include <pthread.h>
#include <stdlib.h>
#include <threading.h>

struct tally {
  struct mutex *guard;
  int count;
};

//@ predicate_ctor counted(struct tally *t)(;) = t->count |-> ?n;

int after_release(struct tally *t, struct mutex *guard)
//@ requires [?f]mutex(guard, counted(t));
//@ ensures [f]mutex(guard, counted(t));
{
  mutex_acquire(guard);
  mutex_release(guard);
  // CHECK: [[@LINE-1]]:3: note: given up here, when the lock was released, inside 'counted(t)()'
  return t->count;
}

int without_lock(struct tally *t, struct mutex *guard)
//@ requires [?f]mutex(guard, counted(t));
// CHECK: [[@LINE-1]]:14: note: '[f]mutex(guard, counted(t))' protects it
//@ ensures [f]mutex(guard, counted(t));
{
  return t->count;
}

void *work(void *cell)
//@ requires *(int *)cell |-> _;
//@ ensures *(int *)cell |-> _;
{
  return NULL;
}

void before_join(int *cell)
//@ requires *cell |-> _;
//@ ensures *cell |-> _;
{
  pthread_t worker;
  if (pthread_create(&worker, NULL, work, cell) != 0)
    // CHECK: [[@LINE-1]]:7: note: given to the thread that starts here, which has not been joined
    abort();
  *cell = 1;
  pthread_join(worker, NULL);
}

void other_struct(struct tally *mine, struct tally *theirs)
//@ requires mine->count |-> 0;
// CHECK: [[@LINE-1]]:14: note: the nearest match is 'mine->count |-> 0'
//@ ensures mine->count |-> 0;
{
  theirs->count = 0;
}

//@ predicate seat(int row, int number);

void other_argument(int row)
//@ requires seat(row, 1) &*& seat(row + 1, 3);
// CHECK: [[@LINE-1]]:14: note: the nearest match is 'seat(row, 1)', from here: it has '1' where '2' is needed
//@ ensures seat(row, 2);
{}

int null_pointer(void)
//@ requires true;
//@ ensures true;
{
  struct tally *t = NULL;
  // CHECK: [[@LINE-1]]:17: note: 't' got its value here
  return t->count;
}

//@ predicate maybe(struct tally *t;) = t == 0 ? emp : t->count |-> ?n;
// CHECK: [[@LINE-1]]:41: note: 'maybe(t)' has it only if 't == 0' is false

int may_be_null(struct tally *t)
//@ requires maybe(t);
//@ ensures maybe(t);
{
  return t->count;
}

void double_free(void)
//@ requires true;
//@ ensures true;
{
  int *cells = malloc(4 * sizeof(int));
  free(cells);
  // CHECK: [[@LINE-1]]:3: note: freed here
  free(cells);
}

//@ predicate_ctor positive(struct tally *t)() = t->count |-> ?n &*& 0 < n;
//@ predicate gate(predicate() inv;);
//@ predicate gate_held(predicate() inv;);

void leave(void);
//@ requires gate_held(?inv) &*& inv();
//@ ensures true;

// The lock is held, so the fault is the broken invariant.
void inside_lock(struct tally *t)
//@ requires [?f]gate(positive(t)) &*& gate_held(positive(t)) &*& t->count |-> 0;
//@ ensures [f]gate(positive(t));
{
  // CHECK: [[@LINE+4]]:3: error: the precondition of 'leave' needs
  // CHECK-NOT: not inside that lock
  // CHECK: note: cannot prove {{.*}}, which closing 'positive(t)()' needs
  // CHECK-NOT: not inside that lock
  leave();
}
