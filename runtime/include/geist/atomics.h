// Sequentially consistent load, store and compare-and-swap, for `int` and for pointers. Nothing
// here is trusted: Geist verifies each function against its contract, as it does your own.
//
// `geist_load_int` and its kin need the cell itself. Each is one atomic step, so it may stand
// inside `atomically` or `perform_action`.
//
// `geist_space_load_int` and its kin find the cell in the atomic space `shared`, as in section 7 of
// Jacobs and Piessens, "Expressive Modular Fine-Grained Concurrency Specification". The caller
// passes two lemmas, which run just before and just after the step:
//
//   take:  shared() * before()                  ~>  cell |-> old * rest(old)
//   put:   cell |-> new value * rest(old)       ~>  shared() * after(old)
//
// The call trades `before()` for `after(old)`, and gives the lemmas back.
#ifndef GEIST_ATOMICS_H
#define GEIST_ATOMICS_H

#include <stdatomic.h>

// Cells of type `int`

static inline int geist_load_int(atomic_int *cell)
//@ requires [?share]*cell |-> ?value;
//@ ensures [share]*cell |-> value &*& result == value;
//@ terminates;
//@ atomic;
{
  return atomic_load(cell);
}

static inline void geist_store_int(atomic_int *cell, int value)
//@ requires *cell |-> ?old;
//@ ensures *cell |-> value;
//@ terminates;
//@ atomic;
{
  atomic_store(cell, value);
}

// Stores `desired` if the cell holds `expected`. Returns what it held.
static inline int geist_cas_int(atomic_int *cell, int expected, int desired)
//@ requires *cell |-> ?old;
//@ ensures *cell |-> (old == expected ? desired : old) &*& result == old;
//@ terminates;
//@ atomic;
{
  (void)atomic_compare_exchange_strong(cell, &expected, desired);
  return expected;
}

/*@
typedef lemma void geist_take_int(predicate() shared, int *cell, real share,
        predicate() before, predicate(int) rest)();
    requires shared() &*& before();
    ensures [share]*cell |-> ?old &*& rest(old);

typedef lemma void geist_loaded_int(predicate() shared, int *cell, real share,
        predicate(int) rest, predicate(int) after)();
    requires rest(?old) &*& [share]*cell |-> old;
    ensures shared() &*& after(old);

typedef lemma void geist_stored_int(predicate() shared, int *cell, int value,
        predicate(int) rest, predicate(int) after)();
    requires rest(?old) &*& *cell |-> value;
    ensures shared() &*& after(old);

typedef lemma void geist_swapped_int(predicate() shared, int *cell, int expected,
        int desired, predicate(int) rest, predicate(int) after)();
    requires rest(?old) &*& *cell |-> (old == expected ? desired : old);
    ensures shared() &*& after(old);
@*/

static inline int geist_space_load_int(atomic_int *cell)
/*@ requires is_geist_take_int(?take, ?shared, cell, ?share, ?before, ?rest) &*&
        is_geist_loaded_int(?put, shared, cell, share, rest, ?after) &*&
        [?f]atomic_space(shared) &*& before(); @*/
/*@ ensures is_geist_take_int(take, shared, cell, share, before, rest) &*&
        is_geist_loaded_int(put, shared, cell, share, rest, after) &*&
        [f]atomic_space(shared) &*& after(result); @*/
//@ terminates;
{
  //@ atomically (shared) { take(); step(); put(); }
  return geist_load_int(cell);
}

static inline void geist_space_store_int(atomic_int *cell, int value)
/*@ requires is_geist_take_int(?take, ?shared, cell, 1, ?before, ?rest) &*&
        is_geist_stored_int(?put, shared, cell, value, rest, ?after) &*&
        [?f]atomic_space(shared) &*& before(); @*/
/*@ ensures is_geist_take_int(take, shared, cell, 1, before, rest) &*&
        is_geist_stored_int(put, shared, cell, value, rest, after) &*&
        [f]atomic_space(shared) &*& after(_); @*/
//@ terminates;
{
  //@ atomically (shared) { take(); step(); put(); }
  geist_store_int(cell, value);
}

static inline int geist_space_cas_int(atomic_int *cell, int expected, int desired)
/*@ requires is_geist_take_int(?take, ?shared, cell, 1, ?before, ?rest) &*&
        is_geist_swapped_int(?put, shared, cell, expected, desired, rest, ?after) &*&
        [?f]atomic_space(shared) &*& before(); @*/
/*@ ensures is_geist_take_int(take, shared, cell, 1, before, rest) &*&
        is_geist_swapped_int(put, shared, cell, expected, desired, rest, after) &*&
        [f]atomic_space(shared) &*& after(result); @*/
//@ terminates;
{
  //@ atomically (shared) { take(); step(); put(); }
  return geist_cas_int(cell, expected, desired);
}

// Cells of type `void *`

static inline void *geist_load_pointer(_Atomic(void *) *cell)
//@ requires [?share]*cell |-> ?value;
//@ ensures [share]*cell |-> value &*& result == value;
//@ terminates;
//@ atomic;
{
  return atomic_load(cell);
}

static inline void geist_store_pointer(_Atomic(void *) *cell, void *value)
//@ requires *cell |-> ?old;
//@ ensures *cell |-> value;
//@ terminates;
//@ atomic;
{
  atomic_store(cell, value);
}

// Stores `desired` if the cell holds the address `expected`. Returns the address that it held.
static inline void *geist_cas_pointer(_Atomic(void *) *cell, void *expected, void *desired)
//@ requires *cell |-> ?old;
/*@ ensures *cell |-> ((uintptr_t)old == (uintptr_t)expected ? desired : old) &*&
        result == ((uintptr_t)old == (uintptr_t)expected ? expected : old); @*/
//@ terminates;
//@ atomic;
{
  (void)atomic_compare_exchange_strong(cell, &expected, desired);
  return expected;
}

/*@
typedef lemma void geist_take_pointer(predicate() shared, void **cell, real share,
        predicate() before, predicate(void *) rest)();
    requires shared() &*& before();
    ensures [share]*cell |-> ?old &*& rest(old);

typedef lemma void geist_loaded_pointer(predicate() shared, void **cell, real share,
        predicate(void *) rest, predicate(void *) after)();
    requires rest(?old) &*& [share]*cell |-> old;
    ensures shared() &*& after(old);

typedef lemma void geist_stored_pointer(predicate() shared, void **cell, void *value,
        predicate(void *) rest, predicate(void *) after)();
    requires rest(?old) &*& *cell |-> value;
    ensures shared() &*& after(old);

typedef lemma void geist_swapped_pointer(predicate() shared, void **cell, void *expected,
        void *desired, predicate(void *) rest, predicate(void *) after)();
    requires rest(?old) &*& *cell |-> ((uintptr_t)old == (uintptr_t)expected ? desired : old);
    ensures shared() &*& after(old);
@*/

static inline void *geist_space_load_pointer(_Atomic(void *) *cell)
/*@ requires is_geist_take_pointer(?take, ?shared, cell, ?share, ?before, ?rest) &*&
        is_geist_loaded_pointer(?put, shared, cell, share, rest, ?after) &*&
        [?f]atomic_space(shared) &*& before(); @*/
/*@ ensures is_geist_take_pointer(take, shared, cell, share, before, rest) &*&
        is_geist_loaded_pointer(put, shared, cell, share, rest, after) &*&
        [f]atomic_space(shared) &*& after(result); @*/
//@ terminates;
{
  //@ atomically (shared) { take(); step(); put(); }
  return geist_load_pointer(cell);
}

static inline void geist_space_store_pointer(_Atomic(void *) *cell, void *value)
/*@ requires is_geist_take_pointer(?take, ?shared, cell, 1, ?before, ?rest) &*&
        is_geist_stored_pointer(?put, shared, cell, value, rest, ?after) &*&
        [?f]atomic_space(shared) &*& before(); @*/
/*@ ensures is_geist_take_pointer(take, shared, cell, 1, before, rest) &*&
        is_geist_stored_pointer(put, shared, cell, value, rest, after) &*&
        [f]atomic_space(shared) &*& after(_); @*/
//@ terminates;
{
  //@ atomically (shared) { take(); step(); put(); }
  geist_store_pointer(cell, value);
}

static inline void *geist_space_cas_pointer(_Atomic(void *) *cell, void *expected, void *desired)
/*@ requires is_geist_take_pointer(?take, ?shared, cell, 1, ?before, ?rest) &*&
        is_geist_swapped_pointer(?put, shared, cell, expected, desired, rest, ?after) &*&
        [?f]atomic_space(shared) &*& before(); @*/
/*@ ensures is_geist_take_pointer(take, shared, cell, 1, before, rest) &*&
        is_geist_swapped_pointer(put, shared, cell, expected, desired, rest, after) &*&
        [f]atomic_space(shared) &*& after(?old) &*&
        result == ((uintptr_t)old == (uintptr_t)expected ? expected : old); @*/
//@ terminates;
{
  //@ atomically (shared) { take(); step(); put(); }
  return geist_cas_pointer(cell, expected, desired);
}

#endif
