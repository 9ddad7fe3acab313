// RUN: %verify %s
// A body for a predicate of threading.h would let anyone make what its trusted contracts ask for.
#include <threading.h>

//@ predicate nothing() = true;
// expected-error@+1 {{what the trusted contract of 'mutex_acquire' means by 'mutex'}}
//@ predicate mutex(struct mutex *m; predicate() guarded) = guarded == nothing;

// No function in use mentions this one.
//@ predicate locked(struct lock *l, int id, predicate() guarded, int owner, real share) = true;

void acquire_null(void)
//@ requires true;
//@ ensures nothing() &*& mutex_held(0, nothing, currentThread, 1);
{
  //@ close mutex(0, nothing);
  mutex_acquire(0);
}
