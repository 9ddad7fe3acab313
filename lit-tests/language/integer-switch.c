// RUN: %verify %s

enum { THREE = 3 };

//@ lemma int classify(int n)
//@   requires true;
//@   ensures result == (n == -1 ? 11 : n == 2 ? 10 : n == 3 ? 100 : 1100);
//@ {
//@   int sum = 0;
//@   switch (n) {
//@   case -1: sum += 1;
//@   case 2: sum += 10; break;
//@   default: sum += 1000;
//@   case THREE: sum += 100;
//@   }
//@   return sum;
//@ }

//@ lemma void without_default(int n) requires true; ensures n == 0; // expected-error {{[geist-postcondition]}}
//@ { switch (n) { case 0: break; } }
