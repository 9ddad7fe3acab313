// RUN: %verify %s
// Lock invariants and the instances of a family need no `open` or `close`.
#include <threading.h>

struct meter { int level; struct mutex *guard; };

/*@
predicate_ctor in_range(struct meter *m)() = m->level |-> ?level &*& 0 <= level && level <= 9;
predicate meter(struct meter *m) = m->guard |-> ?guard &*& mutex(guard, in_range(m));

predicate_family_instance thread_run_pre(raise)(void *m, any info) = [1/2]meter(m);
predicate_family_instance thread_run_post(raise)(void *m, any info) = [1/2]meter(m);
@*/

void raise(void *argument) //@ : thread_run_joinable
//@ requires thread_run_pre(raise)(argument, ?info) &*& lockset(currentThread, nil);
//@ ensures thread_run_post(raise)(argument, info) &*& lockset(currentThread, nil);
{
  struct meter *m = argument;
  mutex_acquire(m->guard);
  if (m->level < 9) m->level++;
  mutex_release(m->guard);
}

void overflow(struct meter *m)
//@ requires [?f]meter(m);
//@ ensures [f]meter(m);
{
  mutex_acquire(m->guard);
  m->level++;
  mutex_release(m->guard); // expected-error {{[geist-precondition]}}
}

int after_release(struct meter *m)
//@ requires [?f]meter(m);
//@ ensures [f]meter(m);
{
  mutex_acquire(m->guard);
  mutex_release(m->guard);
  return m->level; // expected-error {{[geist-permission]}}
}

int run(void)
//@ requires true;
//@ ensures 0 <= result && result <= 9;
{
  struct meter m = {0};
  m.guard = create_mutex();
  thread_join(thread_start_joinable(raise, &m));
  mutex_dispose(m.guard);
  return m.level;
}

void start_too_high(struct meter *m)
//@ requires m->level |-> 10 &*& m->guard |-> _;
//@ ensures meter(m);
{
  m->guard = create_mutex(); // expected-error {{[geist-precondition]}}
}

// Either could be meant.
struct mutex *one_of_two(struct meter *a, struct meter *b)
//@ requires a->level |-> 0 &*& b->level |-> 0;
//@ ensures mutex(result, in_range(a)) &*& b->level |-> 0;
{
  return create_mutex(); // expected-error {{[geist-precondition]}}
}
