// RUN: %verify %s

// Short annotations can stand for huge ones. They end in an error, not in a hang.

//@ #define DOUBLED(x) pair(x, x)
//@ #define SIXTEEN(x) DOUBLED(DOUBLED(DOUBLED(DOUBLED(x))))
//@ predicate modest(int n) = SIXTEEN(n) == ?x &*& x == x;
//@ predicate huge(int n) = SIXTEEN(n) == ?x &*& SIXTEEN(x) == ?y; // expected-error {{this type has more than 500 parts [geist-limit]}}

//@ typedef pair<pair<int, int>, pair<int, int> > four;
//@ typedef pair<pair<four, four>, pair<four, four> > sixteen;
//@ typedef pair<pair<sixteen, sixteen>, pair<sixteen, sixteen> > many;
//@ typedef pair<pair<many, many>, pair<many, many> > too_many;
//@ predicate fits(many m);
//@ predicate overflows(too_many m); // expected-error {{[geist-limit]}}

//@ inductive digit = d0 | d1 | d2 | d3 | d4 | d5 | d6 | d7 | d8 | d9;
//@ #define OTHERWISE(x) switch (d) { case d0: return 0; default: return x; }
//@ fixpoint int shallow(digit d) { return OTHERWISE(OTHERWISE(1)); }
//@ fixpoint int deep(digit d) { return OTHERWISE(OTHERWISE(OTHERWISE(OTHERWISE(OTHERWISE(1))))); } // expected-error {{stand for more than 10000 cases [geist-limit]}}
