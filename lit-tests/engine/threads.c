// RUN: %verify %s

#include <threading.h>

void worker(void *argument) //@ : thread_run_joinable
//@ requires thread_run_pre(worker)(argument, ?note) &*& lockset(currentThread, nil);
//@ ensures thread_run_post(worker)(argument, note) &*& lockset(currentThread, nil);
{
  //@ open thread_run_pre(worker)(argument, note);
  *(int *)argument = 1;
  //@ close thread_run_post(worker)(argument, note);
}

void reader(void *argument) //@ : thread_run
//@ requires thread_run_data(reader)(argument) &*& lockset(currentThread, nil);
//@ ensures lockset(currentThread, nil);
{
  //@ open thread_run_data(reader)(argument);
  int seen = *(int *)argument;
}

/*@
predicate_family_instance thread_run_pre(worker)(void *p, any note) = *(int *)p |-> _;
predicate_family_instance thread_run_post(worker)(void *p, any note) = *(int *)p |-> 1;
predicate_family_instance thread_run_data(reader)(void *p) = [_]*(int *)p |-> ?v;
@*/

int race_with_child(void)
//@ requires true;
//@ ensures result == 1;
{
  int cell = 0;
  //@ close thread_run_pre(worker)(&cell, unit);
  struct thread *child = thread_start_joinable(worker, &cell);
  thread_join(child);
  //@ open thread_run_post(worker)(_, _);
  return cell;
}

int race_with_child_wrong(void)
//@ requires true;
//@ ensures result == 1;
{
  int cell = 0;
  //@ close thread_run_pre(worker)(&cell, unit);
  struct thread *child = thread_start_joinable(worker, &cell);
  // expected-error-re@+1 {{cannot read 'cell': this thread does not own it{{.*}}[geist-permission]}}
  int early = cell;
  thread_join(child);
  //@ open thread_run_post(worker)(_, _);
  return cell;
}

int race_with_child_wrong_2(void)
//@ requires true;
//@ ensures result == 1;
{
  int cell = 0;
  //@ close thread_run_pre(worker)(&cell, unit);
  struct thread *child = thread_start_joinable(worker, &cell);
  // expected-error-re@+1 {{cannot write 'cell'{{.*}}[geist-permission]}}
  cell = 2;
  thread_join(child);
  //@ open thread_run_post(worker)(_, _);
  return cell;
}

void two_writers(int *p, int *q)
//@ requires *p |-> _ &*& *q |-> _;
//@ ensures thread(_, worker, q, _) &*& thread(_, worker, p, _);
{
  //@ close thread_run_pre(worker)(p, unit);
  thread_start_joinable(worker, p);
  //@ close thread_run_pre(worker)(q, unit);
  thread_start_joinable(worker, q);
}

void two_writers_wrong(int *p, int *q)
//@ requires *p |-> _ &*& *q |-> _;
//@ ensures thread(_, worker, q, _) &*& thread(_, worker, p, _);
{
  //@ close thread_run_pre(worker)(p, unit);
  thread_start_joinable(worker, p);
  // expected-error-re@+1 {{does not own{{.*}}[geist-close]}}
  //@ close thread_run_pre(worker)(p, unit);
  thread_start_joinable(worker, p);
}

void join_once(struct thread *child)
//@ requires thread(child, worker, ?p, ?note);
//@ ensures thread_run_post(worker)(p, note);
{
  thread_join(child);
}

void join_once_wrong(struct thread *child)
//@ requires thread(child, worker, ?p, ?note);
//@ ensures true;
{
  // expected-error-re@+1 {{'thread(child{{.*}}is leaked{{.*}}[geist-leak]}}
}

void join_once_wrong_2(struct thread *child)
//@ requires thread(child, worker, ?p, ?note);
//@ ensures thread_run_post(worker)(p, note);
{
  thread_join(child);
  // expected-error-re@+1 {{needs 'thread(child{{.*}}[geist-precondition]}}
  thread_join(child);
}

void local_outlives_child(void)
//@ requires true;
//@ ensures thread(_, _, _, _);
{
  int cell;
  //@ close thread_run_pre(worker)(&cell, unit);
  thread_start_joinable(worker, &cell);
  // expected-error-re@+1 {{the lifetime of 'cell' ends here{{.*}}[geist-permission]}}
}

void shared_reading(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  //@ close thread_run_data(reader)(p);
  thread_start(reader, p);
  int seen = *p;
}

void shared_reading_wrong(int *p)
//@ requires *p |-> 1;
//@ ensures true;
{
  //@ close thread_run_data(reader)(p);
  thread_start(reader, p);
  // expected-error-re@+1 {{cannot write '*p'{{.*}}[geist-permission]}}
  *p = 2;
}

void body_has_the_right_type(int *p)
//@ requires thread_run_data(reader)(p);
//@ ensures true;
{
  thread_start(reader, p);
}

void body_has_the_right_type_wrong(int *p)
//@ requires thread_run_data(reader)(p);
//@ ensures true;
{
  // expected-error-re@+1 {{is_thread_run(worker){{.*}}[geist-precondition]}}
  thread_start(worker, p);
}
