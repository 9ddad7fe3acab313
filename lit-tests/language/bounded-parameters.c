// RUN: %verify %s

//@ inductive rose = rose(int, list<rose>);

//@ fixpoint int total<t>(fixpoint(t item, int) requires item < items weigh, list<t> items) {
//@   switch (items) { case nil: return 0; case cons(h, t): return weigh(h) + total(weigh, t); }
//@ }
//@ fixpoint int weight(int factor, rose tree) {
//@   switch (tree) { case rose(n, kids): return n + total((weight)(factor), kids); }
//@ }
//@ fixpoint rose cleared(rose tree) {
//@   switch (tree) { case rose(n, kids): return rose(0, map(cleared, kids)); }
//@ }
//@ lemma void two_nodes() requires true; ensures weight(0, rose(1, {rose(2, nil)})) == 3; {}

//@ fixpoint int on_itself(rose tree) {
//@   switch (tree) { case rose(n, kids): return 1 + total(on_itself, {tree}); } // expected-error {{itself as a value}}
//@ }
//@ fixpoint int other_argument(rose tree, rose other) {
//@   switch (other) { case rose(n, kids): return 1 + total((other_argument)(tree), kids); }
//@ }
//@ fixpoint int wrong_argument(rose tree, rose other) {
//@   switch (tree) { case rose(n, kids): return 1 + total((wrong_argument)(tree), kids); } // expected-error {{itself as a value}}
//@ }
//@ fixpoint int on_the_bound(fixpoint(rose part, int) requires part < tree f, rose tree) {
//@   return f(tree); // expected-error {{promises to use 'f' only on parts of 'tree' [geist-ill-founded]}}
//@ }
//@ fixpoint fixpoint(rose, int) hands_out(fixpoint(rose part, int) requires part < tree f, rose tree) {
//@   return f; // expected-error {{promises to use 'f' only}}
//@ }
//@ fixpoint int other_bound(fixpoint(rose part, int) requires part < a f, list<rose> a, list<rose> b) {
//@   return total(f, b); // expected-error {{promises to use 'f' only}}
//@ }
