// A copy-on-write list of integers. Lists share nodes, but each behaves as a sequence of its own,
// so different threads may change different lists. These functions abort if memory runs out, or if
// a node would get more than SIZE_MAX references.
#ifndef LIST_H
#define LIST_H

#include <stddef.h>

struct list;

/*@
predicate list(struct list *l; list<int> values);

// An index past the end changes nothing.
fixpoint list<int> with_value(list<int> values, int index, int value) {
    return index < length(values) ? update(index, value, values) : values;
}
@*/

struct list *list_empty(void);
//@ requires true;
//@ ensures list(result, nil);

// Takes constant time.
struct list *list_copy(const struct list *l);
//@ requires [?f]list(l, ?values);
//@ ensures [f]list(l, values) &*& list(result, values);

void list_insert(struct list *l, int value);
//@ requires list(l, ?values);
//@ ensures list(l, cons(value, values));

void list_set(struct list *l, size_t index, int value);
//@ requires list(l, ?values);
//@ ensures list(l, with_value(values, index, value));

int list_get(const struct list *l, size_t index);
//@ requires [?f]list(l, ?values) &*& index < length(values);
//@ ensures [f]list(l, values) &*& result == nth(index, values);

size_t list_length(const struct list *l);
//@ requires [?f]list(l, ?values) &*& length(values) <= SIZE_MAX;
//@ ensures [f]list(l, values) &*& result == length(values);

void list_dispose(struct list *l);
//@ requires list(l, _);
//@ ensures true;

#endif
