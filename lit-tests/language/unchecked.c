// RUN: %geist -fsyntax-only -fplugin-arg-geist-gate -Xclang -verify -Xclang -verify-ignore-unexpected=note %s

void without_contract(void) {
  // expected-warning@+1 {{'without_contract' has no contract [geist-unchecked]}}
  //@ assert false;
}

void caller(void)
//@ requires true;
//@ ensures true;
{
  without_contract(); // expected-error {{[geist-no-contract]}}
}
