// RUN: %verify %s

//@ box_class ends(int head, int tail) framed {
//@   invariant true;
//@   action advance();
//@     ensures head == old_head + 1; // expected-error {{[geist-action]}}
//@   handle_predicate tail_is(int at) { invariant tail == at; }
//@ }

//@ lemma void moves_or_stutters(box id, bool wins)
//@   requires ends(id, ?head, ?tail);
//@   ensures ends(id, wins ? head + 1 : head, tail);
//@ {
//@   consuming_box_predicate ends(id, _, _) perform_action advance() {}
//@   producing_box_predicate ends(wins ? head + 1 : head, tail);
//@ }

//@ lemma void moves_too_far(box id)
//@   requires ends(id, ?head, ?tail);
//@   ensures ends(id, _, _);
//@ {
//@   consuming_box_predicate ends(id, _, _) perform_action advance() {}
//@   producing_box_predicate ends(head + 2, tail);
//@ }

//@ lemma void moves_other_end(box id)
//@   requires ends(id, ?head, ?tail);
//@   ensures ends(id, _, _);
//@ {
//@   consuming_box_predicate ends(id, _, _)
//@   perform_action advance() {} // expected-error-re {{'tail' stays the same{{.*}}[geist-action]}}
//@   producing_box_predicate ends(head + 1, tail + 1);
//@ }

//@ box_class plain_ends(int head, int tail) {
//@   invariant true;
//@   action advance();
//@     requires true;
//@     ensures head == old_head + 1; // expected-error {{[geist-action]}}
//@   handle_predicate plain_tail_is(int at) { invariant tail == at; } // expected-error {{[geist-unstable]}}
//@ }

//@ lemma void cannot_stutter(box id)
//@   requires plain_ends(id, _, _);
//@   ensures plain_ends(id, _, _);
//@ {
//@   consuming_box_predicate plain_ends(id, _, _) perform_action advance() {}
//@ }

//@ box_class terse() {
//@   invariant true;
//@   action act(); ensures true; // expected-error-re {{needs 'requires'{{.*}}[geist-syntax]}}
//@ }
