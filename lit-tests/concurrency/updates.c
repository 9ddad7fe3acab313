// RUN: %verify %s

//@ #include <ghost_cells.gh>

int swap(int *cell, int value);
//@ requires *cell |-> ?old;
//@ ensures *cell |-> value &*& result == old;

/*@
predicate_ctor inside(int *cell, predicate(int) client)() = *cell |-> ?v &*& client(v);
predicate slot(int *cell, predicate(int) client;) = atomic_space(inside(cell, client));
predicate_ctor mirrored(int id)(int v) = [1/2]ghost_cell(id, v);
@*/

int replace(int *cell, int value);
//@ requires [_]slot(cell, ?client);
//@ updates client(?old) to client(value);
//@ ensures result == old;

int replace(int *cell, int value)
//@ requires [_]slot(cell, ?client);
//@ updates client(?old) to client(value);
//@ ensures result == old;
{
  //@ atomically (inside(cell, client)) { step(); perform_update(); }
  return swap(cell, value);
}

void clear(int *cell)
//@ requires [_]slot(cell, ?client);
//@ updates client(?old) to client(0);
//@ ensures true;
{
  while (1)
  //@ invariant update_pending();
  {
    //@ with_update { perform_update(); }
    replace(cell, 0);
    return;
  }
}

void forgets(int *cell)
//@ requires true;
//@ updates true to false;
//@ ensures true;
{} // expected-error-re {{may not have been performed{{.*}}[geist-update]}}

void repeats(void)
//@ requires true;
//@ updates true to exists<int>(_);
//@ ensures true;
{
  //@ perform_update();
  //@ perform_update(); // expected-error {{[geist-update]}}
}

void too_early(int *cell)
//@ requires [_]slot(cell, ?client);
//@ updates client(?old) to client(0);
//@ ensures true;
{
  //@ perform_update(); // expected-error {{[geist-update]}}
}

void knows_the_value(int *cell)
//@ requires exists<int>(?id) &*& [_]slot(cell, mirrored(id)) &*& [1/2]ghost_cell(id, 1);
//@ ensures [1/2]ghost_cell(id, 2);
{
  //@ with_update (v) { open mirrored(id)(v); ghost_cell_mutate(id, 2); close mirrored(id)(2); }
  int old = replace(cell, 2);
  //@ assert old == 1 && v == 1;
}

void wrong_update(int *cell)
//@ requires exists<int>(?id) &*& [_]slot(cell, mirrored(id));
//@ ensures true;
{
  //@ with_update {} // expected-error {{[geist-update]}}
  replace(cell, 2);
}

void no_update(int *cell)
//@ requires exists<int>(?id) &*& [_]slot(cell, mirrored(id));
//@ ensures true;
{
  replace(cell, 2); // expected-error {{[geist-update]}}
}

// The callee may have anything open while the update runs.
void reenters(int *cell)
//@ requires [_]slot(cell, ?client);
//@ ensures true;
{
  //@ with_update { atomically (inside(cell, client)) {} } // expected-error {{[geist-reentry]}}
  replace(cell, 2);
}

void without_clause(int *cell)
//@ requires *cell |-> 0;
//@ ensures *cell |-> 1;
{
  //@ perform_update(); // expected-error {{[geist-syntax]}}
  //@ with_update {} // expected-error {{[geist-syntax]}}
  swap(cell, 1);
}

void hidden(void);
//@ requires true; ensures false; // expected-error {{[geist-update]}}
void hidden(void) //@ requires true; updates true to false; ensures false;
{
  //@ perform_update();
}

int main(void)
//@ requires true;
//@ updates true to false; // expected-error {{[geist-update]}}
//@ ensures true;
{
  //@ perform_update();
}
