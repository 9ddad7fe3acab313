// RUN: %verify %s

//@ lemma void stays_member(int item, list<int> items, int more)
//@   requires mem(item, items) == true;
//@   ensures mem(item, cons(more, items)) == true;
//@ {}

//@ box_class log(list<int> entries) {
//@   invariant true;
//@   action write(int entry);
//@     requires true;
//@     ensures entries == cons(entry, old_entries);
//@   handle_predicate has(int entry) {
//@     invariant mem(entry, entries) == true;
//@     preserved_by write(other) { stays_member(entry, old_entries, other); }
//@   }
//@   handle_predicate has_positive(int entry) extends has { invariant 0 < entry; }
//@   handle_predicate ends_in(int entry) {
//@     invariant head(entries) == entry; // expected-error-re {{the action 'write' may falsify the handle 'ends_in'{{.*}}[geist-unstable]}}
//@   }
//@   handle_predicate is_empty() {
//@     invariant entries == nil;
//@     preserved_by write(entry) { later(); } // expected-error {{[geist-termination]}}
//@   }
//@ }

//@ lemma void later();
//@   requires true;
//@   ensures false;

//@ lemma void inherits(box id)
//@   requires log(id, ?entries) &*& has_positive(_, id, ?entry);
//@   ensures mem(entry, entries) && 0 < entry;
//@ {
//@   dispose_box log(id, _) and_handle has_positive(_, _);
//@ }

//@ lemma void too_early(box id)
//@   requires token(id, _);
//@   ensures true;
//@ {
//@   dispose_box token(id, _); // expected-error {{[geist-termination]}}
//@ }

// Only the owner's own actions concern its handle, and those consume it.
//@ box_class token(handle owner) {
//@   invariant true;
//@   action pass();
//@     requires actionHandles == {owner};
//@     ensures true;
//@   handle_predicate owns() { invariant owner == predicateHandle; }
//@ }

//@ lemma void pass_on(box id, handle next)
//@   requires token(id, _) &*& owns(?mine, id);
//@   ensures token(id, next);
//@ {
//@   consuming_box_predicate token(id, _) consuming_handle_predicate owns(mine)
//@   perform_action pass() {} producing_box_predicate token(next);
//@ }

//@ box_class guarded(handle owner) {
//@   invariant true;
//@   action pass();
//@     requires actionHandles == {owner}; // expected-error {{[geist-action]}}
//@     ensures true;
//@ }

//@ lemma void steal(box id)
//@   requires guarded(id, _);
//@   ensures guarded(id, _);
//@ {
//@   handle mine = create_handle guarded_handle(id);
//@   consuming_box_predicate guarded(id, _) consuming_handle_predicate guarded_handle(mine)
//@   perform_action pass() {}
//@ }

// A handle cannot grow at the box's expense.
//@ box_class greedy(int *cell, bool isDue) {
//@   invariant *cell |-> _;
//@   action any_change();
//@     requires true;
//@     ensures cell == old_cell && isDue && !old_isDue;
//@   handle_predicate claim() { // expected-error {{[geist-unstable]}}
//@     invariant isDue ? *cell |-> _ : emp;
//@   }
//@ }
