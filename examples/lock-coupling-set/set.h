// A linearizable set of integers, for any number of threads.
#ifndef SET_H
#define SET_H

#include <stdbool.h>

struct set;

// `inv` holds of the set's keys. Each operation takes effect at one moment during its call, at
// which the caller's update restores `inv`.
//@ predicate set(struct set *s; predicate(list<int>) inv);

struct set *set_create(void);
//@ requires exists<predicate(list<int>)>(?inv) &*& inv(nil);
//@ ensures set(result, inv);

// Returns whether the key is new.
bool set_add(struct set *s, int key);
//@ requires [?share]set(s, ?inv);
//@ updates inv(?keys) &*& distinct(keys) == true to inv(mem(key, keys) ? keys : cons(key, keys));
//@ ensures [share]set(s, inv) &*& result == !mem(key, keys);

// Returns whether the key was there.
bool set_remove(struct set *s, int key);
//@ requires [?share]set(s, ?inv);
//@ updates inv(?keys) &*& distinct(keys) == true to inv(remove(key, keys));
//@ ensures [share]set(s, inv) &*& result == mem(key, keys);

void set_destroy(struct set *s);
//@ requires set(s, ?inv);
//@ ensures inv(_);

#endif
