// A counter that two threads may each increment once.
#ifndef COUNTER_H
#define COUNTER_H

//@ #include <ghost_cells.gh>

struct counter;

/*@
// The value of `c` is the sum of the ghost cells `y` and `z`. The counter owns half of each, so
// whoever has the other half knows that cell's value, and nobody else can change it.
predicate counter(struct counter *c; int y, int z);
@*/

struct counter *counter_create(void);
//@ requires true;
//@ ensures counter(result, ?y, ?z) &*& [1/2]ghost_cell(y, 0) &*& [1/2]ghost_cell(z, 0);

// Adds one, and records that in the caller's cell.
void incr(struct counter *c);
/*@ requires [?share]counter(c, ?y, ?z) &*& [1/2]ghost_cell<int>(?mine, 0) &*&
             mine == y || mine == z; @*/
//@ ensures [share]counter(c, y, z) &*& [1/2]ghost_cell(mine, 1);

// Frees the counter, and returns its last value.
int counter_dispose(struct counter *c);
//@ requires counter(c, ?y, ?z) &*& [1/2]ghost_cell<int>(y, ?a) &*& [1/2]ghost_cell<int>(z, ?b);
//@ ensures result == a + b;

#endif
