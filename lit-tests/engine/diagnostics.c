// Whole diagnostics, in order: any message that is not listed fails the test.
// RUN: %geist -fsyntax-only -Wno-everything %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=warning: --implicit-check-not=note:

#include <stdlib.h>
#include <threading.h>

struct tally {
  int count;
  struct mutex *guard;
};

//@ predicate_ctor tally_inv(struct tally *t)() = t->count |-> ?n;
//@ predicate ticket(int id);

int in_code(struct tally *t)
//@ requires true;
//@ ensures true;
{
  return t->count;
}
// CHECK: diagnostics.c:[[@LINE-2]]:10: warning: cannot read 't->count': this thread does not own it [geist-permission]
// CHECK-NEXT: | return t->count;
// CHECK-NEXT: | ^~~~~~~~{{$}}

int in_annotation(int n)
//@ requires n > 0;
//@ ensures result > 0 && result < 10;
{
  return n;
}
// CHECK: diagnostics.c:[[@LINE-4]]:27: warning: cannot prove 'result < 10', which the postcondition of 'in_annotation' needs [geist-postcondition]
// CHECK-NEXT: | //@ ensures result > 0 && result < 10;
// CHECK-NEXT: | ^~~~~~~~~~~{{$}}
// CHECK: note: counterexample: result = 10
// CHECK: diagnostics.c:[[@LINE-6]]:3: note: when it returns here

void redeem(int id);
//@ requires id > 0 &*& ticket(id);
//@ ensures true;

void in_callers_names(int mine)
//@ requires true;
//@ ensures true;
{
  redeem(mine);
}
// CHECK: diagnostics.c:[[@LINE-2]]:3: warning: cannot prove 'mine > 0', which the precondition of 'redeem' needs [geist-precondition]
// CHECK: note: counterexample: mine = 0
// CHECK: diagnostics.c:[[@LINE-11]]:14: note: needed here

void nearest_match(void)
//@ requires ticket(1);
//@ ensures true;
{
  redeem(2);
}
// CHECK: diagnostics.c:[[@LINE-2]]:3: warning: the precondition of 'redeem' needs 'ticket(2)', but this thread does not own it [geist-precondition]
// CHECK: diagnostics.c:[[@LINE-20]]:25: note: needed here
// CHECK: diagnostics.c:[[@LINE-7]]:14: note: the nearest match is 'ticket(1)', from here

int branches(int n, int mode, int d)
//@ requires true;
//@ ensures true;
{
  if (n > 3)
    return 0;
  switch (mode) {
  case 1: return 1 / d;
  }
  return 0;
}
// CHECK: diagnostics.c:[[@LINE-4]]:18: warning: 'd' may be zero, and is used as a divisor [geist-division-by-zero]
// CHECK: note: counterexample: d = 0
// CHECK: diagnostics.c:[[@LINE-9]]:7: note: on the path where 'n > 3' is false
// CHECK: diagnostics.c:[[@LINE-7]]:3: note: in this case

int freed(struct tally *t)
//@ requires t->count |-> 0 &*& t->guard |-> _ &*& malloc_block_tally(t);
//@ ensures true;
{
  free(t);
  return t->count;
}
// CHECK: diagnostics.c:[[@LINE-2]]:10: warning: cannot read 't->count': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-4]]:3: note: freed here

int released(struct tally *t, struct mutex *m)
//@ requires mutex_held(m, tally_inv(t), currentThread, _) &*& t->count |-> 0;
//@ ensures true;
{
  //@ close tally_inv(t)();
  mutex_release(m);
  return t->count;
}
// CHECK: diagnostics.c:[[@LINE-2]]:10: warning: cannot read 't->count': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-4]]:3: note: given up here, when the lock was released, inside 'tally_inv(t)()'

void set_aside(int *p)
//@ requires *p |-> _;
//@ ensures true;
{
  for (;;)
  //@ invariant true;
  {
    *p = 1;
    //@ leak *p |-> _;
  }
}
// CHECK: diagnostics.c:[[@LINE-4]]:5: warning: cannot write '*p': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-8]]:3: note: given up here, until the loop ends, as its invariant does not mention it and an iteration does not give it back

void unchecked_allocation(void)
//@ requires true;
//@ ensures true;
{
  int *p = malloc(sizeof(int));
  *p = 1;
  free(p);
}
// CHECK: diagnostics.c:[[@LINE-3]]:3: warning: cannot write '*p': the pointer is null [geist-permission]
// CHECK: diagnostics.c:[[@LINE-5]]:8: note: 'p' got its value here
// CHECK: diagnostics.c:[[@LINE-6]]:12: note: on the path where 'malloc' returns null

void leaked(void)
//@ requires ticket(7);
//@ ensures true;
{
}
// CHECK: diagnostics.c:[[@LINE-1]]:1: warning: 'ticket(7)' is leaked when 'leaked' returns [geist-leak]
// CHECK: diagnostics.c:[[@LINE-5]]:14: note: 'ticket(7)' was acquired here
// CHECK: note: free it or give it back

int ended(void)
//@ requires true;
//@ ensures true;
{
  int *p;
  {
    int inner = 1;
    p = &inner;
  }
  return *p;
}
// CHECK: diagnostics.c:[[@LINE-2]]:10: warning: cannot read '*p': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-4]]:3: note: given up here, as the lifetime of 'inner' ends

int two_failures(int *p, int *q, int n)
//@ requires true;
//@ ensures true;
{
  if (n == 1)
    return *p;
  return *q;
}
// CHECK: diagnostics.c:[[@LINE-3]]:12: warning: cannot read '*p': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-5]]:7: note: on the path where 'n == 1' is true
// CHECK: diagnostics.c:[[@LINE-4]]:10: warning: cannot read '*q': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-7]]:7: note: on the path where 'n == 1' is false

int one_failure_on_two_paths(int *p, int n)
//@ requires true;
//@ ensures true;
{
  if (n == 1)
    n = 2;
  return *p;
}
// CHECK: diagnostics.c:[[@LINE-2]]:10: warning: cannot read '*p': this thread does not own it [geist-permission]
// CHECK: diagnostics.c:[[@LINE-5]]:7: note: on the path where 'n == 1' is true

int next(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 1 &*& result == v;

void other_order(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> 1;
{
  int sum = *p + next(p);
  //@ assert sum == 0;
}
// CHECK: diagnostics.c:[[@LINE-2]]:14: warning: cannot prove 'sum == 0' [geist-assert]
// CHECK: note: counterexample: sum = 1
// CHECK: diagnostics.c:[[@LINE-5]]:18: note: when C evaluates 'next(p)' first
// CHECK: diagnostics.c:[[@LINE-6]]:7: note: 'sum' got its value here
