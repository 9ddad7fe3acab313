// RUN: %verify %s

//@ #include <ghost_cells.gh>

/*@
lemma int create_and_change()
  requires true;
  ensures ghost_cell<int>(result, 2);
{
  int id = create_ghost_cell(1);
  ghost_cell_mutate(id, 2);
  return id;
}
@*/

// expected-error-re@+4 {{cannot prove that{{.*}}[geist-postcondition]}}
/*@
lemma int create_and_change_wrong()
  requires true;
  ensures ghost_cell<int>(result, 1);
{
  int id = create_ghost_cell(1);
  ghost_cell_mutate(id, 2);
  return id;
}
@*/

/*@
lemma void change_needs_all(int id)
  requires [1/2]ghost_cell<int>(id, ?a) &*& [1/2]ghost_cell<int>(id, ?b);
  ensures ghost_cell<int>(id, 0);
{
  ghost_cell_mutate(id, 0);
}
@*/

// expected-error-re@+6 {{owns only '[1/2]ghost_cell{{.*}}[geist-precondition]}}
/*@
lemma void change_needs_all_wrong(int id)
  requires [1/2]ghost_cell<int>(id, ?a);
  ensures ghost_cell<int>(id, 0);
{
  ghost_cell_mutate(id, 0);
}
@*/

/*@
lemma void fixed_for_good(int id)
  requires ghost_cell<int>(id, 1);
  ensures [_]ghost_cell<int>(id, 1);
{
  ghost_cell_leak<int>(id);
}
@*/

// expected-error-re@+7 {{owns only '[_]ghost_cell{{.*}}[geist-precondition]}}
/*@
lemma void fixed_for_good_wrong(int id)
  requires ghost_cell<int>(id, 1);
  ensures [_]ghost_cell<int>(id, 1);
{
  ghost_cell_leak<int>(id);
  ghost_cell_mutate(id, 2);
}
@*/
