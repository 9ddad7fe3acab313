// RUN: %verify %s

#include <threading.h>

/*@
predicate nothing() = true;
@*/

void nested(struct lock *a, struct lock *b)
//@ requires [_]lock(a, ?high, _) &*& [_]lock(b, ?low, _) &*& lock_below(low, high) == true &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  lock_acquire(a);
  lock_acquire(b);
  lock_release(a);
  lock_release(b);
}

void nested_wrong(struct lock *a, struct lock *b)
//@ requires [_]lock(a, ?high, _) &*& [_]lock(b, ?low, _) &*& lock_below(low, high) == true &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  lock_acquire(b);
  // expected-error-re@+1 {{cannot prove 'lock_below_top({{.*}}[geist-precondition]}}
  lock_acquire(a);
  lock_release(a);
  lock_release(b);
}

void nested_wrong_2(struct lock *a, struct lock *b)
//@ requires [_]lock(a, ?high, _) &*& [_]lock(b, ?low, _) &*& lock_below(low, high) == true &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  lock_acquire(a);
  // expected-error-re@+1 {{cannot prove 'lock_below_top({{.*}}[geist-precondition]}}
  lock_acquire(a);
  lock_release(a);
  lock_release(b);
}

void created_in_order(struct lock *a)
//@ requires [_]lock(a, ?id, _) &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  //@ close nothing();
  //@ close create_lock_ghost_args(nothing, nil, {id});
  struct lock *b = create_lock();
  lock_acquire(a);
  lock_acquire(b);
  lock_release(b);
  lock_release(a);
  lock_dispose(b);
  //@ open nothing();
}

void created_in_order_wrong(struct lock *a)
//@ requires [_]lock(a, ?id, _) &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  //@ close nothing();
  //@ close create_lock_ghost_args(nothing, {id}, nil);
  struct lock *b = create_lock();
  lock_acquire(a);
  // expected-error-re@+1 {{cannot prove 'lock_below_top({{.*}}[geist-precondition]}}
  lock_acquire(b);
  lock_release(b);
  lock_release(a);
  lock_dispose(b);
  //@ open nothing();
}

void created_in_order_wrong_2(struct lock *a)
//@ requires [_]lock(a, ?id, _) &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  //@ close nothing();
  //@ close create_lock_ghost_args(nothing, {id}, {id});
  // expected-error-re@+1 {{cannot prove 'lock_all_below_all({{.*}}[geist-precondition]}}
  struct lock *b = create_lock();
  lock_acquire(a);
  lock_acquire(b);
  lock_release(b);
  lock_release(a);
  lock_dispose(b);
  //@ open nothing();
}

void dispose_when_free(struct lock *l)
//@ requires lock(l, _, ?inv) &*& lockset(currentThread, nil);
//@ ensures inv() &*& lockset(currentThread, nil);
{
  lock_acquire(l);
  lock_release(l);
  lock_dispose(l);
}

void dispose_when_free_wrong(struct lock *l)
//@ requires lock(l, _, ?inv) &*& lockset(currentThread, nil);
//@ ensures inv() &*& lockset(currentThread, nil);
{
  lock_acquire(l);
  // expected-error-re@+1 {{needs 'lock(l{{.*}}[geist-precondition]}}
  lock_dispose(l);
}
