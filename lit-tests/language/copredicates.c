// RUN: %verify %s

//@ predicate permit(int n);
//@ copredicate permits(int from) = permit(from) &*& permits(from + 1);

void spend(void);
//@ requires permit(_);
//@ ensures true;

void for_ever(void)
//@ requires permits(0);
//@ ensures false;
{
  for (;;)
  //@ invariant permits(_);
  {
    //@ open permits(_);
    spend();
  }
}

//@ predicate finite() = finite();
//@ lemma void finite_is_false() requires finite(); ensures false; { open finite(); finite_is_false(); }

//@ copredicate endless() = endless();
//@ lemma void endless_is_false() requires endless(); ensures false;
//@ { open endless(); endless_is_false(); } // expected-error {{[geist-termination]}}

//@ predicate outer() = inner();
//@ copredicate inner() = outer();
//@ lemma void through_a_predicate() requires outer(); ensures false;
//@ { open outer(); open inner(); through_a_predicate(); } // expected-error {{[geist-termination]}}

//@ predicate declared();
//@ copredicate declared() = declared(); // expected-error {{redefinition of 'declared' [geist-name]}}
//@ lemma void which() requires true; ensures true;
//@ { close declared(); } // expected-error {{cannot tell which definition of 'declared' this means}}
