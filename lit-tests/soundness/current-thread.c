// RUN: %verify %s
// Any thread may call a function pointer, not only the one that proved its type.
#include <threading.h>
typedef void on_thread/*@(int t)@*/(void);
//@ requires true;
//@ ensures currentThread == t;
void nothing(void)
//@ requires true;
//@ ensures true;
{}
/*@
predicate guarded() = true;
predicate_family_instance thread_run_pre(other)(void *m, any note) =
  [_]is_on_thread(nothing, ?t) &*& mutex_held(m, guarded, t, 1);
predicate_family_instance thread_run_post(other)(void *m, any note) = mutex(m, guarded);
@*/
void other(void *m) //@ : thread_run_joinable
//@ requires thread_run_pre(other)(m, ?note) &*& lockset(currentThread, nil);
//@ ensures thread_run_post(other)(m, note) &*& lockset(currentThread, nil);
{
  //@ open thread_run_pre(other)(m, note);
  on_thread *f = nothing;
  f();
  //@ close guarded();
  mutex_release(m); // Not this thread's to release.
  //@ close thread_run_post(other)(m, note);
}
int main(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk on_thread(nothing)(currentThread)() { call(); }
  //@ close guarded();
  //@ close create_mutex_ghost_arg(guarded);
  struct mutex *m = create_mutex();
  mutex_acquire(m);
  //@ close thread_run_pre(other)(m, unit);
  thread_join(thread_start_joinable(other, m));
  //@ leak thread_run_post(other)(m, _) &*& guarded();
  return 0;
}
// expected-error-re@32 {{cannot prove 'currentThread == t', which the{{.*}}[geist-function-type]}}
