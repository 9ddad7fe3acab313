// RUN: %verify %s

//@ predicate is_five(int n) = n == 5;

//@ lemma int first_or(list<int> xs, int fallback)
//@   requires true;
//@   ensures xs == nil ? result == fallback : result == head(xs);
//@ {
//@   switch (xs) {
//@     case nil: break;
//@     case cons(x, _): return x;
//@   }
//@   return fallback;
//@ }

//@ lemma void counts()
//@   requires true;
//@   ensures true;
//@ {
//@   int n = first_or(nil, 1);
//@   n += 2;
//@   int before = n++;
//@   assert before == 3 &*& n == 4;
//@   for (int i = 0; i < 3; i++) invariant true; decreases 3 - i; { if (i == 1) break; }
//@ }

//@ lemma int l1() requires true; ensures true; { return; } // expected-error {{'l1' must return a value of type 'int'}}
//@ lemma void l2() requires true; ensures true; { return 1; } // expected-error {{'l2' returns 'void'}}
//@ lemma void l3() requires true; ensures true; { break; } // expected-error {{'break' is not in a loop}}
//@ lemma void l4() requires true; ensures true; { open 1 == 1; } // expected-error {{'open' takes one predicate}}
//@ lemma void l5(int n) requires true; ensures true; { produce_limits(n); } // expected-error {{takes a real variable}}
//@ lemma void l6() requires true; ensures true; { assert first_or(nil, 0) == 0; } // expected-error {{an assertion cannot call the lemma 'first_or'}}
//@ lemma void l7() requires true; ensures true; { int n = counts(); } // expected-error {{expected a value, but this has type 'void'}}
//@ lemma void l8(int *p) requires true; ensures true; { open_struct(p); } // expected-error {{expected a pointer to a struct}}
//@ lemma void l9() requires true; ensures true; { merge_fractions true; } // expected-error {{expected one chunk}}
//@ lemma void l10(int n) requires true; ensures true; { int *p = &n; } // expected-error {{has no place in memory}}

int epilogue(void)
//@ requires true;
//@ ensures is_five(result);
{
  return 2 + 3;
  //@ close is_five(result);
}

int count_up(int n)
//@ requires 0 <= n;
//@ ensures result == n;
{
  int i = 0;
  //@ produce_limits(n);
  while (i < n)
  //@ requires i <= n &*& n - i == ?left;
  //@ ensures i == old_i + left &*& i == ?last;
  {
    i++;
    //@ recursive_call();
    //@ assert i > old_i;
  }
  //@ assert last == n;
  return i;
}

void loop_scopes(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
  //@ requires n == ?start;
  //@ ensures n == ?end;
  {
    //@ assert end == 0; // expected-error {{unknown name 'end'}}
    if (n > 1) {
      //@ recursive_call(); // expected-error {{must stand directly in the body of a loop}}
    }
  }
  //@ assert start == 0; // expected-error {{unknown name 'start'}}
  while (n > 0)
  //@ invariant n <= old_n; // expected-error {{unknown name 'old_n'}}
  {
    //@ recursive_call(); // expected-error {{must stand directly in the body of a loop}}
  }
}
