// RUN: %geist -fsyntax-only -fplugin-arg-geist-gate %s
// RUN: %verify -fcommon %s
// Under -fcommon, another file may give `tentative` its first value, and own it.
int tentative;
int defined = 0;
static int internal;

int main(void) //@ : main_full(globals)
//@ requires module(globals, true);
//@ ensures module(globals, false) &*& result == 0;
{
  //@ open_module();
  int sum = defined + internal;
  sum += tentative; // expected-error {{under -fcommon [geist-unsupported]}}
  //@ close_module();
  return sum;
}
