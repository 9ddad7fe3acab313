// RUN: %verify %s

//@ predicate cell(int *p; int v);
//@ predicate cell(int *q; int w) = *q |-> w;

//@ fixpoint int twice(int n);
//@ fixpoint int twice(int m) { return 2 * m; }

//@ typedef list<int> numbers;
//@ abstract_type token;
//@ fixpoint token token_of(numbers ns);

//@ lemma void opens(int *p);
//@   requires cell(p, twice(2));
//@   ensures *p |-> 4;

//@ lemma void opens(int *r)
//@   requires cell(r, ?v);
//@   ensures *r |-> v;
//@ {
//@   open cell(r, v);
//@ }

//@ predicate defined() = true;
//@ predicate defined() = false; // expected-error {{redefinition of 'defined' [geist-name]}}

//@ predicate vague(int n);
//@ predicate vague(int n;) = true; // expected-error {{'vague' was declared with another signature}}

//@ fixpoint int one() { return 1; }
//@ fixpoint int one() { return 2; } // expected-error {{redefinition of 'one'}}

//@ fixpoint int sign(int n);
//@ fixpoint bool sign(int n) { return n < 0; } // expected-error {{declared with another signature [geist-type]}}

//@ inductive light = red | green;
//@ inductive light = dark; // expected-error {{redefinition of 'light'}}
//@ inductive fruit = apple | green; // expected-error {{redefinition of 'green'}}

//@ lemma void proved() requires true; ensures true; {}
//@ lemma void proved() requires true; ensures true; {} // expected-error {{redefinition of 'proved'}}

//@ lemma void shifted(int n); // expected-error {{has another signature}}
//@   requires true;
//@   ensures true;
//@ lemma void shifted(real n) requires true; ensures true; {}

//@ predicate_family state(void *f)(int n);
//@ predicate_family_instance state(up)(int n) = n > 0;
//@ predicate_family_instance state(down)(int n) = n < 0;

//@ predicate_family mood(void *f)(int n);
//@ predicate_family_instance mood(up)(int n) = true;
//@ predicate_family_instance mood(up)(int n) = false; // expected-error {{redefinition of 'mood'}}
//@ predicate_family_instance mood(down)(bool b) = b; // expected-error {{another signature}}
//@ predicate_family_instance mood(sideways)(int n) = true; // expected-error {{no C function or lemma named 'sideways'}}
//@ predicate_family_instance cell(up)(int *p, int v) = true; // expected-error {{'cell' is not a predicate family}}

void up(void);
void down(void);

//@ predicate_family context(void *f)(any info);
//@ predicate_family_instance context(up)(any info) = info == unit;
//@ predicate_family_instance context(down)(int info) = true; // expected-error {{another signature}}

//@ lemma void longer(); // expected-error {{has another signature}}
//@   requires true;
//@   ensures true;
//@ lemma void longer(int n) requires true; ensures true; {}
