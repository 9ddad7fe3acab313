// RUN: %verify %s

struct node {
  struct node *next;
  unsigned char tag;
};

//@ inductive point = point(int x, int y);
//@ inductive answer = yes | no;
//@ predicate holds(any value) = true;
//@ predicate exact(int n;) = true;
//@ fixpoint int add(int a, int b) { return a + b; }
//@ fixpoint b apply<a, b>(fixpoint(a, b) f, a x) { return f(x); }

//@ lemma void well_typed(list<struct node *> nodes, list<unsigned char> bytes, real f, int n)
//@   requires f == 1/2 &*& n;
//@   ensures true;
//@ {
//@   list<void *> pointers = nodes;
//@   list<int> numbers = bytes;
//@   bool has_null = mem(0, nodes);
//@   assert 1 - f == f &*& 2 * f == 1 &*& n != 0;
//@   real whole = (int)(3 / 2);
//@   assert whole == 1;
//@   assert (char)300 == 300 &*& (truncating (unsigned char)300) == 44;
//@   assert point(1, 2).y == point(2, 1)->x &*& {1, 2} == cons(1, cons(2, nil)) &*& "a" == {'a'};
//@   assert apply((add)(1), 2) == 3;
//@   assert sizeof(int32_t) == 4 &*& sizeof(size_t) == sizeof(void *);
//@   assert some(point(3, 4)) == some(point(?px, _)) &*& px == 3;
//@   predicate(int) loose = exact;
//@   close holds(yes);
//@   open holds(_);
//@ }

//@ predicate loose(int n) = true;
//@ predicate wants_exact(predicate(int;) p);

//@ predicate w1(list<int> xs) = xs == 0; // expected-error {{expected 'list<int>', but this has type 'int' [geist-type]}}
//@ predicate w2(list<int> xs, list<bool> bs) = xs == bs; // expected-error {{expected 'list<int>', but this has type 'list<bool>'}}
//@ predicate w3(int *p) = p == 1; // expected-error {{expected 'int *', but this has type 'int'}}
//@ predicate w4(real f) = add(f, 1) == 0; // expected-error {{expected 'int', but this has type 'real'}}
//@ predicate w5() = holds(1); // expected-error {{expected 'any', but this has type 'int'}}
//@ predicate w6(any a) = a == some(?x); // expected-error {{this pattern matches a 'option<}}
//@ predicate w7() = wants_exact(loose); // expected-error {{expected 'predicate(int;)', but this has type 'predicate(int)'}}
//@ predicate w8() = exact(1, 2); // expected-error {{'exact' takes 1 argument, not 2}}
//@ predicate w9() = add(1, 2, 3) == 0; // expected-error {{'add' takes 2 arguments, not 3}}
//@ predicate w10(list xs); // expected-error {{'list' takes 1 type argument, not 0}}
//@ predicate w11(list<int> xs) = xs; // expected-error {{expected a condition}}
//@ predicate w12() = exact(1) && true; // expected-error {{'exact' is a predicate, and has no truth value}}
//@ predicate w13(int n) = n + ?m == 0; // expected-error {{a pattern can only be}}
//@ predicate w14(point p) = p.z == 0; // expected-error {{'point' has no field 'z'}}
//@ predicate w15(option<int> o) = o.value == 0; // expected-error {{has several constructors}}
//@ predicate w16(struct node *n) = n->nxt |-> _; // expected-error {{did you mean 'next'?}}
//@ predicate w17(void *p) = *p |-> _; // expected-error {{points to no value}}
//@ predicate w18(struct unseen *p) = p + 1 == p; // expected-error {{it is incomplete}}
//@ predicate w19() = exists(?x) &*& x == cons(x, nil); // expected-error {{[geist-type]}}
//@ predicate w20<t>(t x) = x == 0; // expected-error {{expected 't', but this has type 'int'}}
//@ predicate w21(int n) = n = 1; // expected-error {{did you mean '=='?}}
//@ predicate w22(real f) = f % 2 == 0; // expected-error {{expected 'int', but this has type 'real'}}
//@ predicate w23(void v); // expected-error {{'void' is an incomplete type}}

// All integer types agree as type arguments, so a generic cell would forget its size.
//@ predicate w24<t>(t *p, t v) = *p |-> v; // expected-error {{objects of type 't' [geist-unsupported]}}
//@ predicate w25(int *p) = (pointer)p == (pointer)p; // expected-error 2 {{[geist-unsupported]}}
