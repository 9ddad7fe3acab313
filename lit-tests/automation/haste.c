// RUN: %verify %s
// Choices are first tried without Z3 and unfolding. That loses no proof, and shows in no message.

//@ predicate ticket(int number) = true;
//@ predicate boxed(int *cell) = *cell |-> ?value &*& 0 <= value;

/*@
lemma int redeem()
    requires ticket(?number);
    ensures result == number;
{
    open ticket(number);
    return number;
}

lemma void older_ticket_and_a_product(int n)
    requires ticket(1) &*& ticket(2);
    ensures ticket(2) &*& 0 <= n * n;
{
    redeem();
}

lemma void older_ticket_and_an_open(int *cell)
    requires ticket(1) &*& ticket(2) &*& boxed(cell);
    ensures *cell |-> _;
{
    int number = redeem();
    assert number == 1;
    leak ticket(2);
}

predicate half(int *cell) = [1/2]*cell |-> ?value &*& 0 <= value;
@*/

void only_the_false_claim_is_reported(int n)
//@ requires ticket(1) &*& ticket(2);
//@ ensures ticket(_);
{
  //@ redeem();
  //@ assert 0 <= n * n;
  //@ assert 0 < n; // expected-error {{[geist-assert]}}
}

// The search merges fractions whose addresses only the prover knows to be equal.
void halves(int *cell, int *alias)
//@ requires half(cell) &*& half(alias) &*& cell == alias;
//@ ensures *cell |-> 0;
{
  *cell = 0;
}

void strangers(int *cell, int *other)
//@ requires half(cell) &*& half(other);
//@ ensures *cell |-> 0;
{
  *cell = 0; // expected-error {{[geist-permission]}}
}
