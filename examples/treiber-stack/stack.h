// A lock-free stack of integers, which frees popped nodes while other threads go on using it.
#ifndef STACK_H
#define STACK_H

#include <stdbool.h>

// How many threads may use one stack at a time. Each passes a number of its own as `me`.
#define STACK_USERS 8

struct stack;

/*@
// `inv` always holds of the stack's values, the newest first. Threads share `stack` in fractions.
predicate stack(struct stack *s; int id, predicate(list<int>) inv);

// The right to use the number `me`, and those to use `from` and all above it.
predicate stack_user(struct stack *s, int id, int me);
predicate stack_users(struct stack *s, int id, int from) =
    from >= STACK_USERS ? emp : stack_user(s, id, from) &*& stack_users(s, id, from + 1);
@*/

struct stack *stack_create(void);
//@ requires exists<predicate(list<int>)>(?inv) &*& inv(nil);
//@ ensures stack(result, ?id, inv) &*& stack_users(result, id, 0);

void stack_push(struct stack *s, int me, int value);
//@ requires [?f]stack(s, ?id, ?inv) &*& stack_user(s, id, me);
//@ updates inv(?values) to inv(cons(value, values));
//@ ensures [f]stack(s, id, inv) &*& stack_user(s, id, me);

// Returns false if the stack is empty.
bool stack_pop(struct stack *s, int me, int *value);
//@ requires [?f]stack(s, ?id, ?inv) &*& stack_user(s, id, me) &*& *value |-> _;
//@ updates inv(?values) to inv(tail(values));
/*@ ensures [f]stack(s, id, inv) &*& stack_user(s, id, me) &*& result == (values != nil) &*&
        result ? *value |-> head(values) : *value |-> _; @*/

// Frees the stack and every node that is left, popped or not.
void stack_destroy(struct stack *s);
//@ requires stack(s, ?id, ?inv) &*& stack_users(s, id, 0);
//@ ensures inv(_);

#endif
