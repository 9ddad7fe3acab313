// RUN: %verify %s

void sees_values_at_declaration(int *cell, int n)
//@ requires *cell |-> n &*& n < 9;
//@ ensures *cell |-> n;
{
  //@ predicate same() = *cell |-> n;
  n++;
  //@ close same();
  //@ open same();
}

void does_not_follow_assignment(int *cell, int n)
//@ requires *cell |-> n &*& n < 9;
//@ ensures *cell |-> n + 1; // expected-error {{[geist-postcondition]}}
{
  //@ predicate same() = *cell |-> n;
  //@ close same();
  n++;
  //@ open same();
}

void knows_the_path(int n)
//@ requires n > 0;
//@ ensures true;
{
  /*@
  lemma void count_down(list<int> items) requires true; ensures length(items) + n > 0;
  { switch (items) { case nil: case cons(first, rest): count_down(rest); } }
  count_down({1, 2});
  @*/
}

void owns_nothing(int *cell)
//@ requires *cell |-> 1;
//@ ensures *cell |-> 1;
{
  //@ lemma void conjure() requires true; ensures *cell |-> 1; {} // expected-error {{[geist-postcondition]}}
}

void assigns_outside(void)
//@ requires true;
//@ ensures true;
{
  //@ int total = 0;
  //@ lemma void bump() requires true; ensures true; { total++; } // expected-error {{only a copy [geist-type]}}
}

/*@
predicate_family budget(void *spender)(int amount);

typedef lemma int spend();
  requires budget(this)(?amount);
  ensures result == amount;

lemma int run(spend *spender)
  requires is_spend(spender) &*& budget(spender)(?amount);
  ensures is_spend(spender) &*& result == amount;
{
  return spender();
}

lemma void elsewhere() requires true; ensures true; {}

lemma void generic<t>(t item)
  requires true;
  ensures true;
{
  predicate is_item(t other) = other == item;
  close is_item(item);
  open is_item(?seen);
  assert seen == item;
}
@*/

void instance(int n)
//@ requires true;
//@ ensures true;
{
  /*@
  predicate_family_instance budget(all)(int amount) = amount == n;
  lemma int all() : spend
    requires budget(all)(?amount);
    ensures result == amount;
  {
    open budget(all)(_);
    return n;
  }
  close budget(all)(n);
  produce_lemma_function_pointer_chunk(all) { int spent = run(all); assert spent == n; }
  @*/
}

void foreign_instance(int n)
//@ requires true;
//@ ensures true;
{
  //@ predicate_family_instance budget(elsewhere)(int amount) = amount == n; // expected-error {{[geist-type]}}
}

void imprecise(int *cell)
//@ requires true;
//@ ensures true;
{
  //@ predicate fine(; int v) = *cell |-> v;
  //@ predicate vague(; int v) = *cell |-> _; // expected-error {{[geist-precision]}}
}

void outlives_opening(_Atomic int *cell)
//@ requires [_]atomic_space(_) &*& *cell |-> _;
//@ ensures *cell |-> 0;
{
  //@ atomically (_) { step(); predicate stored() = *cell |-> 0; }
  *cell = 0;
  //@ close stored();
  //@ open stored();
}

void jumps_past(void)
//@ requires true;
//@ ensures true;
{
  goto later;
  //@ predicate skipped() = true;
later:;
  //@ close skipped(); // expected-error {{a jump past the declaration}} expected-error {{[geist-close]}}
}
