#include "counter.h"

#include <stdlib.h>
#include <threading.h>

struct counter {
  struct mutex *guard;
  int x;
  //@ int y;
  //@ int z;
};

/*@
// What the mutex owns while it is free. The bounds show that `x` cannot overflow.
predicate_ctor sum_of_cells(struct counter *c, int y, int z)(;) =
    [1/2]ghost_cell<int>(y, ?a) &*& [1/2]ghost_cell<int>(z, ?b) &*& c->x |-> a + b &*&
    a <= 1 &*& b <= 1;

predicate counter(struct counter *c; int y, int z) =
    malloc_block_counter(c) &*& c->y |-> y &*& c->z |-> z &*&
    c->guard |-> ?guard &*& mutex(guard, sum_of_cells(c, y, z));
@*/

struct counter *counter_create(void)
//@ requires true;
//@ ensures counter(result, ?y, ?z) &*& [1/2]ghost_cell(y, 0) &*& [1/2]ghost_cell(z, 0);
{
  struct counter *c = malloc(sizeof *c);
  if (!c)
    abort();
  c->x = 0;
  //@ c->y = create_ghost_cell(0);
  //@ c->z = create_ghost_cell(0);
  //@ close create_mutex_ghost_arg(sum_of_cells(c, c->y, c->z));
  c->guard = create_mutex();
  return c;
}

void incr(struct counter *c)
/*@ requires [?share]counter(c, ?y, ?z) &*& [1/2]ghost_cell<int>(?mine, 0) &*&
             mine == y || mine == z; @*/
//@ ensures [share]counter(c, y, z) &*& [1/2]ghost_cell(mine, 1);
{
  mutex_acquire(c->guard);
  // In either case, the caller's half and the mutex's half make a whole cell.
  //@ if (mine == y) { ghost_cell_mutate(y, 1); } else { ghost_cell_mutate(z, 1); }
  c->x++;
  mutex_release(c->guard);
}

int counter_dispose(struct counter *c)
//@ requires counter(c, ?y, ?z) &*& [1/2]ghost_cell<int>(y, ?a) &*& [1/2]ghost_cell<int>(z, ?b);
//@ ensures result == a + b;
{
  mutex_dispose(c->guard);
  int x = c->x;
  free(c);
  //@ leak ghost_cell<int>(y, _) &*& ghost_cell<int>(z, _);
  return x;
}
