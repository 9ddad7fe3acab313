// Each wrong lemma here would prove `false` by calling itself through a pointer.
// RUN: %verify %s

//@ typedef lemma void knot()();
//@   requires is_knot(?again);
//@   ensures false;

//@ typedef lemma void harmless();
//@   requires true;
//@   ensures true;

//@ lemma void with_own_chunk()
//@   requires is_knot(?again);
//@   ensures false;
//@ {
//@   again(); // expected-error {{[geist-precondition]}} expected-note {{while the call lasts}}
//@ }

//@ lemma void with_whole(harmless *f)
//@   requires is_harmless(f);
//@   ensures is_harmless(f);
//@ {
//@   f();
//@ }

//@ lemma void with_fraction(harmless *f)
//@   requires [1/2]is_harmless(f);
//@   ensures [1/2]is_harmless(f);
//@ {
//@   f(); // expected-error-re {{needs all of 'is_harmless(f)'{{.*}}[geist-termination]}}
//@ }

//@ lemma void with_dummy(harmless *f)
//@   requires [_]is_harmless(f);
//@   ensures true;
//@ {
//@   f(); // expected-error {{[geist-termination]}}
//@ }

//@ lemma void duplicating()
//@   requires is_knot(?again);
//@   ensures false;
//@ {
//@   duplicate_lemma_function_pointer_chunk(knot); // expected-error {{[geist-termination]}}
//@   again();
//@ }

//@ lemma void duplicating_below()
//@   nonghost_callers_only
//@   requires is_knot(?again);
//@   ensures false;
//@ {
//@   duplicate_lemma_function_pointer_chunk(knot);
//@   again();
//@ }

//@ lemma void calling_below()
//@   requires is_knot(_);
//@   ensures false;
//@ {
//@   duplicating_below(); // expected-error {{cannot be called inside a lemma [geist-termination]}}
//@ }

//@ lemma void pointing_below() : knot // expected-error {{[geist-termination]}}
//@   nonghost_callers_only
//@   requires is_knot(_);
//@   ensures false;
//@ {
//@   duplicating_below();
//@ }

//@ lemma void keeping()
//@   requires true;
//@   ensures is_harmless(_);
//@ {
//@   produce_lemma_function_pointer_chunk harmless()() {}; // expected-error {{[geist-termination]}}
//@ }

//@ lemma void smuggling()
//@   requires true;
//@   ensures true;
//@ {
//@   produce_lemma_function_pointer_chunk harmless()() {} {
//@     leak is_harmless(_);
//@   } // expected-error-re {{must be given back{{.*}}[geist-termination]}}
//@ }

//@ typedef lemma void absurd();
//@   requires true;
//@   ensures false;

//@ lemma void to_itself() : absurd
//@   requires true;
//@   ensures false;
//@ {
//@   produce_lemma_function_pointer_chunk(to_itself) { // expected-error {{[geist-termination]}}
//@     assert is_absurd(?f);
//@     f();
//@   }
//@ }

//@ lemma void through_closure()
//@   requires true;
//@   ensures false;
//@ {
//@   produce_lemma_function_pointer_chunk absurd()() {
//@     through_closure(); // expected-error {{[geist-termination]}}
//@   } {
//@     assert is_absurd(?f);
//@     f();
//@   }
//@ }

void below_in_closure(void)
//@ requires true;
//@ ensures is_knot(_);
{
  //@ produce_lemma_function_pointer_chunk knot()() {
  //@       duplicating_below(); // expected-error {{[geist-termination]}}
  //@     };
}

void looping_closure(void)
//@ requires true;
//@ ensures is_absurd(_);
{
  //@ produce_lemma_function_pointer_chunk absurd()() {
  //@       while (true) invariant true; {} // expected-error {{[geist-termination]}}
  //@     };
}

void each_other(void)
//@ requires true;
//@ ensures false;
{
  //@ lemma void ping() requires true; ensures false; { pong(); } // expected-error {{[geist-termination]}}
  //@ lemma void pong() requires true; ensures false; { ping(); }
  //@ lemma void echo() requires true; ensures false; { echo(); } // expected-error {{[geist-termination]}}
  //@ ping();
}
