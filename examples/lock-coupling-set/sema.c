#include "sema.h"

#include <sched.h>

//@ predicate sema(struct sema *s; bool taken) = s->taken |-> taken &*& struct_sema_padding(s);

void sema_init(struct sema *s) { atomic_init(&s->taken, false); }

void sema_acquire(struct sema *s) {
  //@ atomically (inv) { borrow(); step(); restore(); }
  while (atomic_exchange(&s->taken, true))
    sched_yield();
}

void sema_release(struct sema *s) { atomic_store(&s->taken, false); }

void sema_destroy(struct sema *s) { (void)s; }
