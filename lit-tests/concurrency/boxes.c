// RUN: %verify %s

int load(int *cell);
//@ requires [?f]*cell |-> ?v;
//@ ensures [f]*cell |-> v &*& result == v;

void add(int *cell, int amount);
//@ requires *cell |-> ?v;
//@ ensures *cell |-> v + amount;

//@ box_class clock(int *time) {
//@   invariant *time |-> ?now &*& 0 <= now;
//@   action tick();
//@     requires true;
//@     ensures old_now <= now; // expected-error-re {{cannot prove 'old_now <= now'{{.*}}[geist-action]}}
//@   handle_predicate past(int then) { invariant then <= now; }
//@ }

void life(void)
//@ requires true;
//@ ensures true;
{
  int time = 0;
  //@ create_box id = clock(&time) and_handle early = past(0);
  /*@ consuming_box_predicate clock(id, &time) consuming_handle_predicate past(early, 0)
      perform_action tick() { @*/ add(&time, 2); /*@ } producing_handle_predicate past(early, 2); @*/
  //@ dispose_box clock(id, &time) and_handle past(early, 2);
  //@ assert time >= 2;
}

void born_broken(void)
//@ requires true;
//@ ensures true;
{
  int time = -1;
  //@ create_box id = clock(&time); // expected-error {{[geist-invariant]}}
}

void watch(int *time)
//@ requires [_]clock(?id, time);
//@ ensures true;
{
  //@ consuming_box_predicate clock(id, time) { step(); } producing_fresh_handle_predicate past(result);
  int first = load(time);
  //@ consuming_box_predicate clock(id, time) consuming_handle_predicate past(_, first) { step(); }
  int second = load(time);
  //@ assert first <= second;
}

void watch_without_handle(int *time)
//@ requires [_]clock(?id, time);
//@ ensures true;
{
  //@ consuming_box_predicate clock(id, time) { step(); }
  int first = load(time);
  //@ consuming_box_predicate clock(id, time) { step(); }
  int second = load(time);
  //@ assert first <= second; // expected-error {{[geist-assert]}}
}

void backwards(int *time)
//@ requires [_]clock(?id, time) &*& past(?h, id, 1);
//@ ensures true;
{
  //@ consuming_box_predicate clock(id, time) consuming_handle_predicate past(h, 1)
  //@ perform_action tick() { step(); }
  add(time, -1);

}

void without_action(int *time)
//@ requires [_]clock(?id, time);
//@ ensures true;
{
  //@ consuming_box_predicate clock(id, time) { step(); } // expected-error-re {{'now' stays the same{{.*}}[geist-action]}}
  add(time, 1);
}

void without_box(int *time)
//@ requires true;
//@ ensures true;
{
  //@ consuming_box_predicate clock(_, time) perform_action tick() {} // expected-error {{[geist-permission]}}
}

void missing_handle(int *time)
//@ requires [_]clock(?id, time);
//@ ensures true;
{
  //@ consuming_box_predicate clock(id, time) consuming_handle_predicate past(_, 5) {} // expected-error {{[geist-handle]}}
}

void false_handle(int *time)
//@ requires [_]clock(?id, time);
//@ ensures past(_, id, 1);
{
  //@ consuming_box_predicate clock(id, time) {} producing_fresh_handle_predicate past(1); // expected-error {{[geist-handle]}}
}

void cloned_handle(int *time)
//@ requires [_]clock(?id, time) &*& past(?h, id, 0);
//@ ensures past(h, id, 0) &*& past(h, id, 0);
{
  //@ consuming_box_predicate clock(id, time) consuming_handle_predicate past(h, 0) {}
  //@ producing_handle_predicate past(h, 0)
  //@ producing_handle_predicate past(h, 0); // expected-error {{[geist-handle]}}
}

void dispose_part(int *time)
//@ requires [1/2]clock(?id, time);
//@ ensures *time |-> _;
{
  //@ dispose_box clock(id, time); // expected-error {{[geist-permission]}}
}

//@ lemma void move(box id, int *to)
//@   requires clock(id, ?from) &*& *to |-> 2147483647;
//@   ensures clock(id, to) &*& *from |-> _;
//@ {
//@   consuming_box_predicate clock(id, from) perform_action tick() {} producing_box_predicate clock(to);
//@ }

//@ lemma void move_part(box id, int *to)
//@   nonghost_callers_only
//@   requires [1/2]clock(id, ?from) &*& *to |-> 2147483647;
//@   ensures [1/2]clock(id, to) &*& *from |-> _;
//@ {
//@   consuming_box_predicate clock(id, from) perform_action tick() {} // expected-error {{[geist-fraction]}}
//@   producing_box_predicate clock(to);
//@ }
