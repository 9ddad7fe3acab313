// Two threads increment one counter, which ends at 2 however they interleave.
#include "counter.h"

#include <assert.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
//@ #include <ghost_cells.gh>

/*@
// The ghost cells `y` and `z` record what each thread has added.
predicate_ctor sum(int y, int z)(int x) =
    [1/2]ghost_cell<int>(y, ?a) &*& [1/2]ghost_cell<int>(z, ?b) &*& x == a + b &*&
    a <= 1 &*& b <= 1;

predicate cells(int y, int z) = true;
@*/

static void *left(void *c)
//@ requires [_]cells(?y, ?z) &*& [1/2]counter(c, sum(y, z)) &*& [1/2]ghost_cell(y, 0);
//@ ensures [1/2]counter(c, sum(y, z)) &*& [1/2]ghost_cell(y, 1);
{
  //@ with_update (x) { ghost_cell_mutate(y, 1); }
  incr(c);
  return NULL;
}

static void *right(void *c)
//@ requires [_]cells(?y, ?z) &*& [1/2]counter(c, sum(y, z)) &*& [1/2]ghost_cell(z, 0);
//@ ensures [1/2]counter(c, sum(y, z)) &*& [1/2]ghost_cell(z, 1);
{
  //@ with_update (x) { ghost_cell_mutate(z, 1); }
  incr(c);
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  //@ int y = create_ghost_cell(0);
  //@ int z = create_ghost_cell(0);
  //@ close [_]cells(y, z);
  //@ close exists(sum(y, z));
  struct counter *c = counter_create();
  pthread_t first;
  pthread_t second;
  if (pthread_create(&first, NULL, left, c) != 0 || pthread_create(&second, NULL, right, c) != 0)
    abort();
  pthread_join(first, NULL);
  pthread_join(second, NULL);

  int x = counter_dispose(c);
  //@ leak ghost_cell(y, 1) &*& ghost_cell(z, 1);
  assert(x == 2);
  printf("x == %d\n", x);
  return 0;
}
