// RUN: %verify %s

//@ fixpoint int down(fixpoint(int, int) self, int n) { return n <= 0 ? 0 : 2 + self(n - 1); }
//@ fixpoint int stay(fixpoint(int, int) self, int n) { return 1 + self(n); }
//@ fixpoint int size(int n) { return n; }

//@ lemma void unfold_down(int n) requires 0 <= n;
//@   ensures fix(down, size, n) == down((fix)(down, size), n);
//@ {
//@   if (fix(down, size, n) != down((fix)(down, size), n)) { fix_unfold(down, size, n); open exists(_); }
//@ }

//@ lemma void unfold_stay(int n) requires 0 <= n;
//@   ensures fix(stay, size, n) == stay((fix)(stay, size), n); // expected-error {{[geist-postcondition]}}
//@ {
//@   if (fix(stay, size, n) != stay((fix)(stay, size), n)) { fix_unfold(stay, size, n); open exists(_); }
//@ }
