#ifndef PLAIN_H
#define PLAIN_H
#include <stdlib.h>
/** @return nothing of note */
static inline int zero(void) { return 0; }
#endif
