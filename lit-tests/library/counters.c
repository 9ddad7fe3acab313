// RUN: %verify %s

//@ #include <counting_permissions.gh>
//@ #include <monotonic_counters.gh>

//@ lemma void others_work(int id)
//@   requires monotonic_counter(id, ?now);
//@   ensures monotonic_counter(id, _);
//@ {
//@   monotonic_counter_raise(id, now + 5);
//@ }

//@ lemma void bound_outlives_changes()
//@   requires true;
//@   ensures true;
//@ {
//@   int id = create_monotonic_counter(3);
//@   monotonic_counter_witness(id, 3);
//@   counter_at_least_weaken(id, 3, 2);
//@   others_work(id);
//@   monotonic_counter_match(id, 3);
//@   assert monotonic_counter(id, ?later) &*& 3 <= later &*& [_]counter_at_least(id, 2);
//@   assert 4 <= later; // expected-error {{[geist-assert]}}
//@ }

//@ lemma void goes_down(int id)
//@   requires monotonic_counter(id, 3);
//@   ensures true;
//@ {
//@   monotonic_counter_raise(id, 2); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void witness_too_early(int id)
//@   requires monotonic_counter(id, 3);
//@   ensures true;
//@ {
//@   monotonic_counter_witness(id, 4); // expected-error {{[geist-precondition]}}
//@ }

//@ predicate shared(int *cell; int n) = *cell |-> n;

int borrow(int *cell)
//@ requires receipt(?id, ?share) &*& [share]shared(cell, ?n);
//@ ensures receipt(id, share) &*& [share]shared(cell, n) &*& result == n;
{
  return *cell;
}

void all_come_back(int *cell)
//@ requires *cell |-> 1;
//@ ensures *cell |-> 2;
{
  //@ int id = create_lender(shared, cell);
  //@ lender_lend(id, shared, cell);
  //@ lender_lend(id, shared, cell);
  int seen = borrow(cell);
  //@ lender_take_back(id, shared, cell);
  //@ lender_take_back(id, shared, cell);
  //@ dispose_lender(id, shared, cell);
  *cell = seen + 1;
}

void one_is_missing(int *cell)
//@ requires *cell |-> 1;
//@ ensures true;
{
  //@ int id = create_lender(shared, cell);
  //@ lender_lend(id, shared, cell);
  //@ lender_lend(id, shared, cell);
  //@ lender_take_back(id, shared, cell);
  //@ dispose_lender(id, shared, cell); // expected-error {{[geist-precondition]}}
}

void borrower_writes(int *cell)
//@ requires receipt(_, ?share) &*& [share]shared(cell, _);
//@ ensures true;
{
  *cell = 0; // expected-error {{[geist-permission]}}
}
