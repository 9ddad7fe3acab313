#include "counter.h"

#include <stdlib.h>
#include <threading.h>

struct counter {
  struct mutex *guard;
  int x;
  //@ predicate(int) inv;
};

/*@
predicate_ctor guarded(struct counter *c, predicate(int) inv)() = c->x |-> ?x &*& inv(x);

predicate counter(struct counter *c; predicate(int) inv) =
    malloc_block_counter(c) &*& c->inv |-> inv &*&
    c->guard |-> ?guard &*& mutex(guard, guarded(c, inv));
@*/

struct counter *counter_create(void) {
  struct counter *c = malloc(sizeof *c);
  if (!c)
    abort();
  c->x = 0;
  //@ c->inv = inv;
  //@ close create_mutex_ghost_arg(guarded(c, inv));
  c->guard = create_mutex();
  return c;
}

void incr(struct counter *c) {
  mutex_acquire(c->guard);
  //@ perform_update();
  c->x++;
  mutex_release(c->guard);
}

int counter_dispose(struct counter *c) {
  mutex_dispose(c->guard);
  int x = c->x;
  free(c);
  return x;
}
