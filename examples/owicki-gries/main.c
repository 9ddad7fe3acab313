// Two threads increment one counter, which ends at 2 however they interleave.
#include "counter.h"

#include <assert.h>
#include <stdio.h>
#include <threading.h>

/*@
// A thread's note names its own ghost cell, which it takes from 0 to 1. `main` keeps half of the
// counter, so it knows that `y` and `z` are still the same cells afterwards.
predicate_family_instance thread_run_pre(run)(struct counter *c, any note) =
    [1/4]counter(c, ?y, ?z) &*& note == boxed_int(y) || note == boxed_int(z) &*&
    [1/2]ghost_cell(note == boxed_int(y) ? y : z, 0);
predicate_family_instance thread_run_post(run)(struct counter *c, any note) =
    [1/4]counter(c, ?y, ?z) &*& [1/2]ghost_cell(note == boxed_int(y) ? y : z, 1);
@*/

static void run(void *counter) //@ : thread_run_joinable
//@ requires thread_run_pre(run)(counter, ?note);
//@ ensures thread_run_post(run)(counter, note);
{
  //@ open thread_run_pre(run)(counter, note);
  incr(counter);
  //@ close thread_run_post(run)(counter, note);
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct counter *c = counter_create();
  //@ assert counter(c, ?y, ?z);
  //@ close thread_run_pre(run)(c, boxed_int(y));
  struct thread *first = thread_start_joinable(run, c);
  //@ close thread_run_pre(run)(c, boxed_int(z));
  struct thread *second = thread_start_joinable(run, c);

  thread_join(first);
  //@ open thread_run_post(run)(c, _);
  thread_join(second);
  //@ open thread_run_post(run)(c, _);

  int x = counter_dispose(c);
  assert(x == 2);
  printf("x == %d\n", x);
  return 0;
}
