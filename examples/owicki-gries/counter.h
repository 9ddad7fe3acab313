// A counter for any number of threads. It knows nothing of what its client wants to prove.
#ifndef COUNTER_H
#define COUNTER_H

#include <limits.h>

struct counter;

// Whenever nobody is inside `incr`, `inv` holds of the counter's value.
//@ predicate counter(struct counter *c; predicate(int) inv);

struct counter *counter_create(void);
//@ requires exists<predicate(int)>(?inv) &*& inv(0);
//@ ensures counter(result, inv);

// Adds one. The caller's update restores `inv`, and shows that there is room.
void incr(struct counter *c);
//@ requires [?share]counter(c, ?inv);
//@ updates inv(?x) to inv(x + 1) &*& x < INT_MAX;
//@ ensures [share]counter(c, inv);

// Frees the counter, and returns its last value.
int counter_dispose(struct counter *c);
//@ requires counter(c, ?inv);
//@ ensures inv(result);

#endif
