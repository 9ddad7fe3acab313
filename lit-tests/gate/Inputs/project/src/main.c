// Right, unless BUG is defined. The proof needs a header's contract, a ghost file, a macro that
// only an annotation uses, and the contracts of a system header.
#include "limit.h"
#include "cell.h"
#include <stdlib.h>

//@ #include "start.gh"

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  int *cell = malloc(sizeof(int));
  if (cell == 0)
    abort();
  clear(cell);
  //@ assert *cell |-> ?value &*& value == start() &*& value < LIMIT;
#ifndef BUG
  free(cell);
#endif
  return 0;
}
