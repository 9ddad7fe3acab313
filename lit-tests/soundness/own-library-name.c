// RUN: %verify %s
// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate -fno-builtin %s
// The optimizer folds a call by its callee's name and signature, whoever defines that.
int atoi(const char *text)
//@ requires true;
//@ ensures true;
{ return 7; }

static int abs(int number)
//@ requires true;
//@ ensures true;
{ return 7; }

static int toascii(int *number, int more)
//@ requires true;
//@ ensures true;
{ return 7; }

int other_signature(void)
//@ requires true;
//@ ensures true;
{ return toascii(0, 0); }

int unknown_to_clang(void)
//@ requires true;
//@ ensures true;
{ return atoi("12"); } // expected-error {{the program's own 'atoi'}}

int internal(void)
//@ requires true;
//@ ensures true;
{ return abs(-12); } // expected-error {{the program's own 'abs'}}
