// RUN: %verify %s

//@ box_class gate(bool isOpen) {
//@   invariant true;
//@   action permbased shut();
//@     requires true;
//@     ensures !isOpen;
//@   handle_predicate stays_open() {
//@     invariant gate_shut(this) &*& isOpen;
//@   }
//@   handle_predicate half_sure() {
//@     invariant [1/2]gate_shut(this) &*& isOpen; // expected-error {{[geist-unstable]}}
//@     preserved_by shut() { action_permission0_unique(gate_shut, this); }
//@   }
//@ }

//@ lemma void with_permission()
//@   requires true;
//@   ensures gate(?id, false) &*& gate_shut(id);
//@ {
//@   create_box made = gate(true) and_handle key = stays_open();
//@   consuming_box_predicate gate(made, _) consuming_handle_predicate stays_open(key)
//@   perform_action shut() {} producing_box_predicate gate(false);
//@ }

//@ lemma void without_permission(box id)
//@   requires gate(id, _);
//@   ensures gate(id, false);
//@ {
//@   consuming_box_predicate gate(id, _)
//@   perform_action shut() {} // expected-error-re {{needs its permission 'gate_shut(id)'{{.*}}[geist-action]}}
//@   producing_box_predicate gate(false);
//@ }

// The actor may put its permission into the box, so the two together prove nothing.
//@ box_class latch(bool isSet) {
//@   invariant isSet ? latch_set(this) : emp;
//@   action permbased set();
//@     requires true;
//@     ensures isSet;
//@   handle_predicate unset() {
//@     invariant !isSet; // expected-error {{[geist-unstable]}}
//@     preserved_by set() { action_permission0_unique(latch_set, this); }
//@   }
//@ }

//@ box_class queue(int serving) {
//@   invariant true;
//@   action permbased serve(int ticket);
//@     requires serving == ticket;
//@     ensures serving == ticket + 1;
//@ }

//@ lemma void dispensed(bool hasRightTicket)
//@   requires true;
//@   ensures true;
//@ {
//@   create_box id = queue(0);
//@   action_permission1_split(queue_serve_dispenser, queue_serve, id, 0);
//@   consuming_box_predicate queue(id, 0) perform_action serve(0) {} producing_box_predicate queue(1);
//@   consuming_box_predicate queue(id, 1)
//@   perform_action serve(1) {} producing_box_predicate queue(2); // expected-error {{[geist-action]}}
//@ }
