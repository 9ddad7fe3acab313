// RUN: %verify %s

//@ #include <ghost_bags.gh>
//@ #include <ghost_cells.gh>
//@ #include <ghost_tables.gh>
//@ #include <raw_ghost_lists.gh>
//@ #include <strong_ghost_lists.gh>

//@ lemma int bag_with_twins()
//@   requires true;
//@   ensures ghost_bag<int>(result, {7, 8}) &*&
//@     ghost_bag_handle(result, 7) &*& ghost_bag_handle(result, 8);
//@ {
//@   int id = create_ghost_bag<int>();
//@   ghost_bag_add(id, 8);
//@   ghost_bag_add(id, 7);
//@   ghost_bag_add(id, 7);
//@   ghost_bag_remove(id, 7);
//@   return id;
//@ }

//@ lemma void bag_keeps<t>(int id, t mine, t added)
//@   requires ghost_bag<t>(id, ?items) &*& ghost_bag_handle(id, mine);
//@   ensures ghost_bag<t>(id, items) &*& ghost_bag_handle(id, mine) &*& mem(mine, items) == true;
//@ {
//@   ghost_bag_add(id, added);
//@   ghost_bag_remove(id, added);
//@   ghost_bag_match(id, mine);
//@ }

//@ lemma void bag_removes_twice(int id)
//@   requires ghost_bag<int>(id, {7, 7}) &*& ghost_bag_handle(id, 7);
//@   ensures true;
//@ {
//@   ghost_bag_remove(id, 7);
//@   ghost_bag_remove(id, 7); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void bag_of_another(int id, int other)
//@   requires ghost_bag<int>(id, _) &*& ghost_bag_handle(other, 7);
//@   ensures true;
//@ {
//@   ghost_bag_match(id, 7); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void list_in_order(void *a, void *b)
//@   requires true;
//@   ensures true;
//@ {
//@   int id = create_strong_ghost_list<void *>();
//@   strong_ghost_list_insert(id, nil, nil, a);
//@   strong_ghost_list_insert(id, {a}, nil, a);
//@   strong_ghost_list_insert(id, {a}, {a}, b);
//@   strong_ghost_list_remove(id, {a, b}, nil, a);
//@   assert strong_ghost_list<void *>(id, {a, b});
//@   strong_ghost_list_remove(id, nil, {b}, a);
//@   strong_ghost_list_remove(id, nil, nil, b);
//@   assert strong_ghost_list<void *>(id, {a}); // expected-error {{[geist-assert]}}
//@ }

//@ lemma void list_is_not_empty(int id)
//@   requires [1/3]strong_ghost_list<bool>(id, nil) &*& [_]strong_ghost_list_member_handle(id, true);
//@   ensures false;
//@ {
//@   strong_ghost_list_member_handle_lemma<bool>();
//@ }

//@ lemma void list_without_handle(int id)
//@   requires strong_ghost_list<int>(id, {1, 2}) &*& strong_ghost_list_member_handle(id, 1);
//@   ensures true;
//@ {
//@   strong_ghost_list_remove(id, {1}, nil, 2); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void numbers_are_not_reused()
//@   requires true;
//@   ensures true;
//@ {
//@   int id = create_raw_ghost_list<bool>();
//@   raw_ghost_list_add(id, true);
//@   raw_ghost_list_remove<bool>(id, 0);
//@   raw_ghost_list_add(id, false);
//@   assert raw_ghost_list<bool>(id, 2, {pair(1, false)});
//@   raw_ghost_list_match<bool>(id, 0); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void one_entry_for_a_key()
//@   requires true;
//@   ensures true;
//@ {
//@   int id = create_ghost_table<int, bool>();
//@   ghost_table_insert(id, nil, nil, 5, true);
//@   ghost_table_remove<int, bool>(id, 5);
//@   ghost_table_insert(id, nil, nil, 5, false);
//@   assert ghost_table_entry<int, bool>(id, 5, false);
//@   ghost_table_insert(id, nil, {pair(5, false)}, 5, true); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void members_of_two_types()
//@   requires true;
//@   ensures true;
//@ {
//@   int id = create_ghost_cell_family<int>();
//@   ghost_cell_family_add_member(id, 1, 10);
//@   ghost_cell_family_mutate_member(id, 1, 11);
//@   assert ghost_cell_family_member<int, int>(id, 1, 11);
//@   ghost_cell_family_remove_member<int, int>(id, 1);
//@   ghost_cell_family_add_member(id, 1, true);
//@   ghost_cell_family_leak_member<int, bool>(id, 1);
//@   ghost_cell_family_match_member<int, bool>(id, 1);
//@   ghost_cell_family_mutate_member(id, 1, false); // expected-error {{[geist-precondition]}}
//@ }
