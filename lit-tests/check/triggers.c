// RUN: %verify %s

//@ fixpoint int rank(int n);
//@ fixpoint int weight(int a, int b);

//@ lemma_auto void rank_positive(int n);
//@   requires true;
//@   ensures 0 < rank(n);

//@ lemma_auto(weight(a, b)) void weight_bounded(int a, int b);
//@   requires true;
//@   ensures rank(a) <= weight(a, b);

//@ lemma void applied(int n)
//@   requires true;
//@   ensures 0 < weight(n, 7);
//@ {
//@ }

//@ lemma_auto void apart(int a, int b); // expected-error {{nothing tells when to apply 'apart'}}
//@   requires a < b;
//@   ensures rank(a) < rank(b);

//@ lemma_auto void in_arithmetic(int n); // expected-error {{[geist-trigger]}}
//@   requires true;
//@   ensures rank(n + 1) > 1;

//@ lemma_auto void unknown_type<t>(int n); // expected-error {{[geist-trigger]}}
//@   requires true;
//@   ensures rank(n) > length<t>(nil);

//@ lemma_auto(rank(a)) void partial(int a, int b); // expected-error {{does not tell what 'b' is}}
//@   requires true;
//@   ensures weight(a, b) > 0;

//@ lemma_auto(n) void bare(int n); // expected-error {{a trigger must be a call}}
//@   requires true;
//@   ensures rank(n) > 0;

//@ lemma_auto int returns(int n); // expected-error {{must return 'void'}}
//@   requires true;
//@   ensures rank(n) > 0;

//@ lemma_auto void binds(int n);
//@   requires rank(n) == ?r; // expected-error {{cannot use patterns}}
//@   ensures rank(n) >= r;

//@ lemma_auto void doubled(int a, int b);
//@   requires true;
//@   ensures a << rank(b) == weight(a, 0) * weight(0, b);

//@ lemma void calls_it(int a)
//@   requires true;
//@   ensures a << rank(1) == weight(a, 0) * weight(0, 1);
//@ {
//@   doubled(a, 1);
//@ }

//@ fixpoint int guarded(unit u, int n);
//@ lemma_auto void one_value(unit u, int n); // expected-error {{'u' can only be 'unit'}}
//@   requires true;
//@   ensures guarded(u, n) > 0;
