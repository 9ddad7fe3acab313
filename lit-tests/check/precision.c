// RUN: %verify %s

struct node {
  struct node *next;
};

void run(void);
void walk(void);

//@ predicate chain(struct node *n; int count) =
//@   n == 0 ? count == 0 : n->next |-> ?next &*& chain(next, ?rest) &*& count == rest + 1;
//@ predicate share(int *p, real f; int v) = [f]*p |-> v;
//@ predicate forever(int *p; int v) = [_]*p |-> v;
//@ predicate filled(int *p; int v) = int_(p, some(v));
//@ predicate cells(list<int *> ps;) =
//@   switch (ps) { case nil: return true; case cons(p, rest): return *p |-> _ &*& cells(rest); };
//@ predicate_ctor at(int *p)(; int v) = *p |-> v;

//@ predicate loose(int n);
//@ predicate boxed(; any a);

//@ predicate p1(int *p; int v) = *p |-> _; // expected-error {{does not determine the output 'v' on every path [geist-precision]}}
//@ predicate p2(bool b; int v) = b ? v == 1 : true; // expected-error {{does not determine the output 'v'}}
//@ predicate p3(; int *p) = *p |-> _; // expected-error {{its inputs do not determine 'p' here}}
//@ predicate p4(int *p; bool b) = b ? *p |-> _ : true; // expected-error {{do not determine 'b'}}
//@ predicate p5(int *p;) = [?f]*p |-> _; // expected-error {{a fraction must be a value}}
//@ predicate p6(int *p; real f) = [f]*p |-> _; // expected-error {{do not determine 'f'}}
//@ predicate p7(int n;) = loose(n); // expected-error {{it contains 'loose', which has no ';'}}
//@ predicate p8(;) = chain(_, 0); // expected-error {{an input of a predicate in its body must be a value}}
//@ predicate p9(int *p;) = p[..?n] |-> _; // expected-error {{the length of an array range must be a value}}
//@ predicate p10(; int a, int b) = a == b; // expected-error {{does not determine the output 'a'}}
//@ predicate p11(int *p; int v) = *p |-> v * v; // expected-error {{does not determine the output 'v'}}
//@ predicate p12(; unit u) = boxed(u); // expected-error {{does not determine the output 'u'}}
//@ predicate p13(predicate(int) p;) = p(0); // expected-error {{it contains a predicate, which has no ';'}}
//@ predicate p14(int a; int v) = a == 0 || v == 1; // expected-error {{does not determine the output 'v'}}

//@ predicate some_value<t>(; t x);
//@ predicate p15(;) = some_value(_); // An open type argument is `int`, and so is determined.

//@ predicate_family data(void *f)(int *p; int v);
//@ predicate_family_instance data(run)(int *p, int v) = *p |-> v;
//@ predicate_family_instance data(walk)(int *p, int v) = true; // expected-error {{'data' is not precise}}
