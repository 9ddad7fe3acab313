// A lock-free first-in, first-out queue for any number of threads.
#ifndef QUEUE_H
#define QUEUE_H

#include <stdbool.h>

struct queue;

// At every moment, the client's `inv` holds of the values in the queue, oldest first.
//@ predicate queue(struct queue *q; predicate(list<int>) inv);

struct queue *queue_create(void);
//@ requires exists<predicate(list<int>)>(?inv) &*& inv(nil);
//@ ensures queue(result, inv);

void queue_enqueue(struct queue *q, int value);
//@ requires [?share]queue(q, ?inv);
//@ updates inv(?before) to inv(append(before, {value}));
//@ ensures [share]queue(q, inv);

// Moves the oldest value to `*out`. Returns false if the queue was empty at a moment of the call.
bool queue_dequeue(struct queue *q, int *out);
//@ requires [?share]queue(q, ?inv) &*& *out |-> _;
//@ updates inv(?before) to inv(before == nil ? nil : tail(before));
/*@ ensures [share]queue(q, inv) &*& result == (before != nil) &*&
        result ? *out |-> head(before) : *out |-> _; @*/

// Frees the queue, and every node that it has ever had.
void queue_destroy(struct queue *q);
//@ requires queue(q, ?inv);
//@ ensures inv(_);

#endif
