// RUN: %verify %s

typedef void countdown(int n);
//@ requires 0 <= n; // expected-error {{'decreases' is only for functions, lemmas and loops}}
//@ ensures true;
//@ terminates;
//@ decreases n;
