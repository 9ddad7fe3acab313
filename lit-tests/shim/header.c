// Clients of geist/atomics.h, whose own functions are verified along with them.
// RUN: %verify %s

#include <geist/atomics.h>

/*@
predicate_ctor even(int *cell)() = *cell |-> ?v &*& v % 2 == 0;
predicate nothing() = true;
predicate was_even(int v) = v % 2 == 0;
@*/

int one_step(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures result % 2 == 0;
{
  //@ atomically (even(cell));
  geist_store_int(cell, 2);
  //@ atomically (even(cell));
  int seen = geist_load_int(cell);
  //@ atomically (even(cell));
  return geist_cas_int(cell, 4, seen);
}

void one_wrong_step(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell)) {
  geist_store_int(cell, 1);
  //@ } // expected-error {{[geist-invariant]}}
}

void swaps_in_odd(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ atomically (even(cell)) {
  geist_cas_int(cell, 2, 3);
  //@ } // expected-error {{[geist-invariant]}}
}

int not_opened(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  return geist_load_int(cell); // expected-error {{[geist-precondition]}}
}

// The lemmas that the caller passes get the cell out of the invariant, and put it back.

int load(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures result % 2 == 0;
{
  //@ produce_lemma_function_pointer_chunk geist_take_int(even(cell), cell, 1, nothing, was_even)() {
  //@   open nothing(); open even(cell)(); close was_even(*cell);
  //@ };
  //@ produce_lemma_function_pointer_chunk geist_loaded_int(even(cell), cell, 1, was_even, was_even)() {
  //@   open was_even(?v); close even(cell)(); close was_even(v);
  //@ };
  //@ close nothing();
  return geist_space_load_int(cell);
  //@ open was_even(_);
  //@ leak is_geist_take_int(_, _, _, _, _, _) &*& is_geist_loaded_int(_, _, _, _, _, _);
}

void store(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ produce_lemma_function_pointer_chunk geist_take_int(even(cell), cell, 1, nothing, was_even)() {
  //@   open nothing(); open even(cell)(); close was_even(*cell);
  //@ };
  //@ produce_lemma_function_pointer_chunk geist_stored_int(even(cell), cell, 2, was_even, was_even)() {
  //@   close even(cell)();
  //@ };
  //@ close nothing();
  geist_space_store_int(cell, 2);
  //@ open was_even(_);
  //@ leak is_geist_take_int(_, _, _, _, _, _) &*& is_geist_stored_int(_, _, _, _, _, _);
}

int swap(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures result % 2 == 0;
{
  //@ produce_lemma_function_pointer_chunk geist_take_int(even(cell), cell, 1, nothing, was_even)() {
  //@   open nothing(); open even(cell)(); close was_even(*cell);
  //@ };
  //@ produce_lemma_function_pointer_chunk geist_swapped_int(even(cell), cell, 2, 4, was_even, was_even)() {
  //@   open was_even(?v); close even(cell)(); close was_even(v);
  //@ };
  //@ close nothing();
  return geist_space_cas_int(cell, 2, 4);
  //@ open was_even(_);
  //@ leak is_geist_take_int(_, _, _, _, _, _) &*& is_geist_swapped_int(_, _, _, _, _, _, _);
}

void put_breaks_invariant(atomic_int *cell)
//@ requires [_]atomic_space(even(cell));
//@ ensures true;
{
  //@ produce_lemma_function_pointer_chunk geist_swapped_int(even(cell), cell, 2, 3, was_even, was_even)() {
  //@   open was_even(_); close even(cell)(); // expected-error {{[geist-close]}}
  //@ };
  //@ leak is_geist_swapped_int(_, _, _, _, _, _, _);
}

void stores_another_value(atomic_int *cell)
//@ requires [_]atomic_space(even(cell)) &*& nothing() &*&
//@   is_geist_take_int(_, even(cell), cell, 1, nothing, was_even) &*&
//@   is_geist_stored_int(_, even(cell), cell, 2, was_even, was_even);
//@ ensures true;
{
  geist_space_store_int(cell, 3); // expected-error {{[geist-precondition]}}
}

void swaps_with_half(atomic_int *cell)
//@ requires [_]atomic_space(even(cell)) &*& nothing() &*&
//@   is_geist_take_int(_, even(cell), cell, 1/2, nothing, was_even);
//@ ensures true;
{
  geist_space_cas_int(cell, 2, 4); // expected-error {{[geist-precondition]}}
}

void loads_without_space(atomic_int *cell)
//@ requires nothing() &*&
//@   is_geist_take_int(_, even(cell), cell, 1, nothing, was_even) &*&
//@   is_geist_loaded_int(_, even(cell), cell, 1, was_even, was_even);
//@ ensures true;
{
  geist_space_load_int(cell); // expected-error {{[geist-precondition]}}
}

/*@
predicate_ctor filled(void **cell)() = *cell |-> ?p &*& p != 0;
predicate not_null(void *p) = p != 0;
@*/

void *pointer_steps(_Atomic(void *) *cell, void *p)
//@ requires [_]atomic_space(filled(cell)) &*& p != 0;
//@ ensures result != 0;
{
  //@ atomically (filled(cell));
  geist_store_pointer(cell, p);
  //@ atomically (filled(cell));
  void *seen = geist_load_pointer(cell);
  //@ atomically (filled(cell));
  return geist_cas_pointer(cell, p, seen);
}

// An equal address need not be the same pointer.
void same_address(_Atomic(void *) *cell, void *p)
//@ requires *cell |-> ?old &*& old != p;
//@ ensures *cell |-> old; // expected-error {{[geist-postcondition]}}
{
  geist_cas_pointer(cell, p, 0);
}

void *pointer_space(_Atomic(void *) *cell, void *p)
//@ requires [_]atomic_space(filled(cell)) &*& p != 0;
//@ ensures result != 0;
{
  //@ produce_lemma_function_pointer_chunk geist_take_pointer(filled(cell), cell, 1, nothing, not_null)() {
  //@   open nothing(); open filled(cell)(); close not_null(*cell);
  //@ };
  //@ produce_lemma_function_pointer_chunk geist_stored_pointer(filled(cell), cell, p, not_null, not_null)() {
  //@   open not_null(?v); close filled(cell)(); close not_null(v);
  //@ };
  //@ produce_lemma_function_pointer_chunk geist_swapped_pointer(filled(cell), cell, 0, p, not_null, not_null)() {
  //@   open not_null(?v); close filled(cell)(); close not_null(v);
  //@ };
  //@ produce_lemma_function_pointer_chunk geist_loaded_pointer(filled(cell), cell, 1, not_null, not_null)() {
  //@   open not_null(?v); close filled(cell)(); close not_null(v);
  //@ };
  //@ close nothing();
  geist_space_store_pointer(cell, p);
  //@ open not_null(_);
  //@ close nothing();
  geist_space_cas_pointer(cell, 0, p);
  //@ open not_null(_);
  //@ close nothing();
  return geist_space_load_pointer(cell);
  //@ open not_null(_);
  //@ leak is_geist_take_pointer(_, _, _, _, _, _) &*& is_geist_loaded_pointer(_, _, _, _, _, _);
  //@ leak is_geist_stored_pointer(_, _, _, _, _, _);
  //@ leak is_geist_swapped_pointer(_, _, _, _, _, _, _);
}

void stores_null(_Atomic(void *) *cell)
//@ requires [_]atomic_space(filled(cell));
//@ ensures true;
{
  //@ produce_lemma_function_pointer_chunk geist_stored_pointer(filled(cell), cell, 0, not_null, not_null)() {
  //@   close filled(cell)(); // expected-error {{[geist-close]}}
  //@ };
  //@ leak is_geist_stored_pointer(_, _, _, _, _, _);
}
