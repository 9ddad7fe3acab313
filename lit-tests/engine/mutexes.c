// RUN: %verify %s

#include <threading.h>

/*@
predicate_ctor counter(int *p)() = *p |-> ?v &*& v >= 0;
@*/

struct mutex *create(int *p)
//@ requires *p |-> 0;
//@ ensures mutex(result, counter(p));
{
  //@ close counter(p)();
  //@ close create_mutex_ghost_arg(counter(p));
  return create_mutex();
}

struct mutex *create_wrong(int *p)
//@ requires *p |-> -1;
//@ ensures mutex(result, counter(p));
{
  //@ close create_mutex_ghost_arg(counter(p));
  // expected-error-re@+1 {{needs 'counter(p)()'{{.*}}[geist-precondition]}}
  return create_mutex();
}

void guarded(struct mutex *m, int *p)
//@ requires [_]mutex(m, counter(p));
//@ ensures true;
{
  mutex_acquire(m);
  //@ open counter(p)();
  *p = 1;
  //@ close counter(p)();
  mutex_release(m);
}

void guarded_wrong(struct mutex *m, int *p)
//@ requires [_]mutex(m, counter(p));
//@ ensures true;
{
  // expected-error-re@+1 {{cannot write '*p'{{.*}}[geist-permission]}}
  *p = 1;
  mutex_acquire(m);
  //@ open counter(p)();
  *p = 1;
  //@ close counter(p)();
  mutex_release(m);
}

void guarded_wrong_2(struct mutex *m, int *p)
//@ requires [_]mutex(m, counter(p));
//@ ensures true;
{
  mutex_acquire(m);
  //@ open counter(p)();
  *p = -1;
  // expected-error-re@+1 {{cannot prove '-1 >= 0'{{.*}}[geist-close]}}
  //@ close counter(p)();
  mutex_release(m);
}

void guarded_wrong_3(struct mutex *m, int *p)
//@ requires [_]mutex(m, counter(p));
//@ ensures true;
{
  mutex_acquire(m);
  //@ open counter(p)();
  *p = 1;
  //@ close counter(p)();
  mutex_release(m);
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-permission]}}
  int late = *p;
}

void balanced(struct mutex *m)
//@ requires [_]mutex(m, ?inv);
//@ ensures true;
{
  mutex_acquire(m);
  mutex_release(m);
}

void balanced_wrong(struct mutex *m)
//@ requires [_]mutex(m, ?inv);
//@ ensures true;
{
  mutex_acquire(m);
  // expected-error-re@+1 {{'mutex_held(m{{.*}}leaked{{.*}}[geist-leak]}}
}

void balanced_wrong_2(struct mutex *m)
//@ requires [_]mutex(m, ?inv);
//@ ensures true;
{
  // expected-error-re@+1 {{needs 'mutex_held(m{{.*}}[geist-precondition]}}
  mutex_release(m);
}

void value_is_forgotten(struct mutex *m, int *p)
//@ requires mutex_held(m, counter(p), currentThread, ?f) &*& *p |-> 1;
//@ ensures mutex_held(m, counter(p), currentThread, f) &*& *p |-> ?v &*& v >= 0;
{
  //@ close counter(p)();
  mutex_release(m);
  mutex_acquire(m);
  //@ open counter(p)();
}

void value_is_forgotten_wrong(struct mutex *m, int *p)
//@ requires mutex_held(m, counter(p), currentThread, ?f) &*& *p |-> 1;
// expected-error-re@+1 {{cannot prove 'v == 1'{{.*}}[geist-postcondition]}}
//@ ensures mutex_held(m, counter(p), currentThread, f) &*& *p |-> ?v &*& v == 1;
{
  //@ close counter(p)();
  mutex_release(m);
  mutex_acquire(m);
  //@ open counter(p)();
}

void released_by_its_owner(struct mutex *m, int id)
//@ requires mutex_held(m, ?inv, currentThread, ?f) &*& inv();
//@ ensures [f]mutex(m, inv);
{
  mutex_release(m);
}

void released_by_its_owner_wrong(struct mutex *m, int id)
//@ requires mutex_held(m, ?inv, id, ?f) &*& inv();
//@ ensures [f]mutex(m, inv);
{
  // expected-error-re@+1 {{needs 'mutex_held(m{{.*}}[geist-precondition]}}
  mutex_release(m);
}

void dispose(struct mutex *m)
//@ requires [1]mutex(m, ?inv);
//@ ensures inv();
{
  mutex_dispose(m);
}

void dispose_wrong(struct mutex *m)
//@ requires [1/2]mutex(m, ?inv);
//@ ensures inv();
{
  // expected-error-re@+1 {{owns only '[1/2]mutex(m{{.*}}[geist-precondition]}}
  mutex_dispose(m);
}

void wait_for_one(struct mutex *m, struct mutex_cond *c, int *p)
//@ requires [?f]mutex(m, counter(p)) &*& [_]mutex_cond(c, m);
//@ ensures [f]mutex(m, counter(p));
{
  mutex_acquire(m);
  //@ open counter(p)();
  while (*p == 0)
  //@ invariant mutex_held(m, counter(p), currentThread, f) &*& *p |-> ?v &*& v >= 0;
  {
    //@ close counter(p)();
    mutex_cond_wait(c, m);
    //@ open counter(p)();
  }
  *p -= 1;
  //@ close counter(p)();
  mutex_release(m);
}

void wait_for_one_wrong(struct mutex *m, struct mutex_cond *c, int *p)
//@ requires [?f]mutex(m, counter(p)) &*& [_]mutex_cond(c, m);
//@ ensures [f]mutex(m, counter(p));
{
  mutex_acquire(m);
  //@ open counter(p)();
  if (*p == 0) {
    //@ close counter(p)();
    mutex_cond_wait(c, m);
    //@ open counter(p)();
  }
  *p -= 1;
  // expected-error-re@+1 {{which closing 'counter' needs{{.*}}[geist-close]}}
  //@ close counter(p)();
  mutex_release(m);
}

void wait_with_its_mutex(struct mutex *m, struct mutex *other, struct mutex_cond *c)
//@ requires [_]mutex(m, _) &*& [_]mutex_cond(c, m);
//@ ensures true;
{
  mutex_acquire(m);
  mutex_cond_wait(c, m);
  mutex_release(m);
}

void wait_with_its_mutex_wrong(struct mutex *m, struct mutex *other, struct mutex_cond *c)
//@ requires [_]mutex(m, _) &*& [_]mutex_cond(c, other);
//@ ensures true;
{
  mutex_acquire(m);
  // expected-error-re@+1 {{mutex_cond(c, m){{.*}}[geist-precondition]}}
  mutex_cond_wait(c, m);
  mutex_release(m);
}

void signal_while_holding(struct mutex *m)
//@ requires [_]mutex(m, _);
//@ ensures true;
{
  //@ close create_mutex_cond_ghost_args(m);
  struct mutex_cond *c = create_mutex_cond();
  mutex_acquire(m);
  mutex_cond_signal(c);
  mutex_release(m);
  mutex_cond_dispose(c);
}

void signal_while_holding_wrong(struct mutex *m)
//@ requires [_]mutex(m, _);
//@ ensures true;
{
  //@ close create_mutex_cond_ghost_args(m);
  struct mutex_cond *c = create_mutex_cond();
  // expected-error-re@+1 {{needs 'mutex_held(m{{.*}}[geist-precondition]}}
  mutex_cond_signal(c);
  mutex_release(m);
  mutex_cond_dispose(c);
}
