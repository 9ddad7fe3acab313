#ifndef CELL_H
#define CELL_H
static inline void clear(int *cell)
//@ requires *cell |-> _;
//@ ensures *cell |-> 0;
{
#ifdef HEADER_BUG
  *cell = 1;
#else
  *cell = 0;
#endif
}
#endif
