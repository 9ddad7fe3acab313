// RUN: %verify %s

//@ fixpoint int sum(int start, list<int> xs) {
//@   switch (xs) { case nil: return start; case cons(x, rest): return sum(start + x, rest); }
//@ }

//@ fixpoint int pairs(list<int> xs) {
//@   switch (xs) {
//@     case nil: return 0;
//@     case cons(_, rest):
//@       return switch (rest) { case nil: return 0; case cons(_, later): return 1 + pairs(later); };
//@   }
//@ }

//@ fixpoint int up(int n) { return up(n) + 1; } // expected-error {{only if its body is a switch on one of its parameters, or if it has 'decreases' [geist-ill-founded]}}

//@ fixpoint int same(list<int> xs) {
//@   switch (xs) { case nil: return 0; case cons(x, rest): return same(xs) + 1; } // expected-error {{may never end}}
//@ }

//@ fixpoint int swapped(list<int> xs, list<int> ys) {
//@   switch (xs) { case nil: return 0; case cons(x, rest): return swapped(ys, rest); } // expected-error {{its argument for 'xs'}}
//@ }

//@ fixpoint int regrown(list<int> xs) {
//@   switch (xs) {
//@     case nil: return 0;
//@     case cons(x, rest):
//@       return switch (cons(x, xs)) { case nil: return 0; case cons(y, rest): return 1 + regrown(rest); }; // expected-error {{may never end}}
//@   }
//@ }

//@ fixpoint int call(fixpoint(unit, int) f) { return f(unit); }
//@ fixpoint int escapes(unit u) {
//@   switch (u) { case unit: return call(escapes) + 1; } // expected-error {{cannot use itself as a value}}
//@ }

//@ fixpoint int grows<t>(list<int> xs, t x) {
//@   switch (xs) { case nil: return 0; case cons(y, rest): return grows(rest, some(x)); } // expected-error {{with its own type parameters}}
//@ }

//@ fixpoint int pong(int n);
//@ fixpoint int ping(int n) { return pong(n) + 1; } // expected-error {{'pong' is defined later}}
//@ fixpoint int pong(int n) { return ping(n); }
