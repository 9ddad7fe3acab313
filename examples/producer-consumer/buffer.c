#include "buffer.h"

#include <stdlib.h>
#include <threading.h>

struct buffer {
  struct mutex *guard;
  struct mutex_cond *emptied;
  struct mutex_cond *filled;
  struct message *slot; // NULL if the buffer is empty.
};

/*@
// What the mutex owns while it is free: the slot, and the message in it.
predicate_ctor contents(struct buffer *b)(;) = b->slot |-> ?m &*& m == 0 ? true : message(m);

predicate buffer(struct buffer *b;) =
    malloc_block_buffer(b) &*& b->guard |-> ?guard &*& mutex(guard, contents(b)) &*&
    b->emptied |-> ?emptied &*& mutex_cond(emptied, guard) &*&
    b->filled |-> ?filled &*& mutex_cond(filled, guard);
@*/

struct buffer *buffer_create(void)
//@ requires true;
//@ ensures buffer(result);
{
  struct buffer *b = malloc(sizeof *b);
  if (!b)
    abort();
  b->slot = NULL;
  //@ close create_mutex_ghost_arg(contents(b));
  b->guard = create_mutex();
  //@ close create_mutex_cond_ghost_args(b->guard);
  b->emptied = create_mutex_cond();
  //@ close create_mutex_cond_ghost_args(b->guard);
  b->filled = create_mutex_cond();
  return b;
}

void buffer_put(struct buffer *b, struct message *m)
//@ requires [?share]buffer(b) &*& message(m);
//@ ensures [share]buffer(b);
{
  struct mutex *guard = b->guard;
  struct mutex_cond *emptied = b->emptied;
  mutex_acquire(guard);
  while (b->slot)
  /*@ invariant mutex_held(guard, contents(b), currentThread, share) &*& contents(b)() &*&
                [share]mutex_cond(emptied, guard); @*/
  {
    mutex_cond_wait(emptied, guard);
  }
  b->slot = m;
  mutex_cond_signal(b->filled);
  mutex_release(guard);
}

struct message *buffer_take(struct buffer *b)
//@ requires [?share]buffer(b);
//@ ensures [share]buffer(b) &*& message(result);
{
  struct mutex *guard = b->guard;
  struct mutex_cond *filled = b->filled;
  mutex_acquire(guard);
  while (!b->slot)
  /*@ invariant mutex_held(guard, contents(b), currentThread, share) &*& contents(b)() &*&
                [share]mutex_cond(filled, guard); @*/
  {
    mutex_cond_wait(filled, guard);
  }
  struct message *m = b->slot;
  b->slot = NULL;
  mutex_cond_signal(b->emptied);
  mutex_release(guard);
  return m;
}

void buffer_dispose(struct buffer *b)
//@ requires buffer(b);
//@ ensures true;
{
  mutex_cond_dispose(b->emptied);
  mutex_cond_dispose(b->filled);
  mutex_dispose(b->guard);
  free(b->slot);
  free(b);
}
