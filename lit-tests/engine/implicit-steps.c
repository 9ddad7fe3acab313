// RUN: %verify %s

/*@
#define holds(xs, x) mem(x, xs) == true
predicate marked(unit u) = true;
predicate flag(bool b) = true;
predicate named(char *s;) = *s |-> _;
predicate claim(char *s;);
@*/

void list_as_macro_argument(void)
//@ requires true;
//@ ensures true;
{
  //@ assert holds({1, 2, 3}, 2);
  //@ assert holds({1, 2, 3}, 4); // expected-error {{[geist-assert]}}
}

void one_value(void)
//@ requires marked(?u) &*& marked(?v) &*& flag(?a) &*& flag(?b);
//@ ensures true;
{
  //@ assert u == v;
  //@ assert a == b; // expected-error {{[geist-assert]}}
}

void merged_into_dummy(int *p, int *q)
//@ requires [_]*p |-> ?x &*& [1/2]*q |-> ?y &*& p == q;
//@ ensures x == y;
{
  //@ merge_fractions *p |-> _;
}

void merged_part_is_gone(int *p)
//@ requires [1/2]*p |-> ?x &*& [_]*p |-> _;
//@ ensures [1/2]*p |-> x; // expected-error {{[geist-postcondition]}}
{
  //@ merge_fractions *p |-> _;
}

void drop(char *s);
//@ requires claim(s);
//@ ensures true;

void no_leak_on_impossible_path(char *s)
//@ requires named(s) &*& claim(s);
//@ ensures s == 0 ? true : named(s);
{
  if (s)
    drop(s);
}

void leak_on_possible_path(char *s, int n)
//@ requires named(s) &*& claim(s);
//@ ensures named(s);
{
  if (n)
    drop(s);
} // expected-error {{[geist-leak]}}

void lend(int *p);
//@ requires [?f]*p |-> _;
//@ ensures [f]claim((void *)p);

void one_share_of_a_dummy(int *p)
//@ requires [_]*p |-> _;
//@ ensures true;
{
  //@ assert [?f]*p |-> _;
  lend(p);
  //@ assert [f]claim((void *)p);
  //@ assert f == 1; // expected-error {{[geist-assert]}}
}

void empty_index_list(void)
//@ requires flag(true);
//@ ensures flag(_); // expected-error {{[geist-postcondition]}}
{
  //@ open flag()(_);
}
