// RUN: %verify %s

void elsewhere(void);
//@ requires true;
//@ ensures true;
//@ terminates;

void also_elsewhere(void);
void late(void);

void early(void)
//@ requires true;
//@ ensures func_lt(early, late) && !func_lt(late, early) && !func_lt(early, early);
{
}

void late(void)
//@ requires true;
//@ ensures func_lt(elsewhere, early) == true;
//@ terminates;
{
  elsewhere();
}

//@ lemma void transitive(void *f, void *g, void *h)
//@   requires func_lt(f, g) && func_lt(g, h);
//@   ensures func_lt(f, h) && f != h;
//@ {
//@ }

//@ lemma void stated()
//@   requires true;
//@   ensures func_lt(elsewhere, early) && func_lt(also_elsewhere, early);
//@ {
//@   produce_func_lt(elsewhere);
//@   produce_func_lt(also_elsewhere);
//@ }

//@ lemma void two_of_other_files()
//@   requires true;
//@   ensures func_lt(elsewhere, also_elsewhere) == true; // expected-error {{[geist-postcondition]}}
//@ {
//@   produce_func_lt(elsewhere);
//@   produce_func_lt(also_elsewhere);
//@ }

//@ lemma void defined_here()
//@   requires true;
//@   ensures func_lt(late, early) == true; // expected-error {{[geist-postcondition]}}
//@ {
//@   produce_func_lt(late);
//@ }

// Without `terminates`, the other file may call back.
void may_be_called_back(void)
//@ requires true;
//@ ensures func_lt(elsewhere, early) == true; // expected-error {{[geist-postcondition]}}
{
  elsewhere();
}

//@ lemma void of_any_pointer(void *f)
//@   requires true;
//@   ensures true;
//@ {
//@   produce_func_lt(f); // expected-error {{the name of a function}}
//@ }

// One function may have two declarations with different names, but not two definitions.
//@ lemma void addresses()
//@   requires true;
//@   ensures early != late &*& elsewhere != also_elsewhere; // expected-error {{'elsewhere != also_elsewhere'}}
//@ {
//@ }
