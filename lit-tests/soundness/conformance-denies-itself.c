// RUN: %verify %s
// No fact of the path may help to prove 'is_T(f)': it could be '!is_T(f)', which the proof refutes.
typedef void liar(void);
//@ requires true;
//@ ensures !is_liar(this);

typedef void task(void);
//@ requires true;
//@ ensures true;

void nothing(void) /*@ requires true; ensures true; @*/ {}
void needs_task(void) /*@ requires is_task(nothing) == true; ensures true; @*/ {}

void from_an_earlier_proof(void) /*@ requires true; ensures is_task(needs_task) == true; @*/
{
  //@ produce_function_pointer_chunk task(nothing)()() { call(); }
  //@ produce_function_pointer_chunk task(needs_task)()() { call(); }
}

void with_its_own_lemma(void) /*@ requires true; ensures is_task(nothing) == true; @*/
{
  /*@
  produce_function_pointer_chunk task(nothing)()() {
    { lemma void idle() requires true; ensures true; {} idle(); }
    call();
  }
  @*/
}

void from_the_path(void) /*@ requires !is_liar(nothing); ensures false; @*/
{
  // expected-error@+1 {{[geist-function-type]}}
  //@ produce_function_pointer_chunk liar(nothing)()() { call(); }
}

//@ predicate denial() = !is_liar(nothing);
//@ lemma void drop() requires denial(); ensures true; { open denial(); }

void from_a_past_chunk(void) /*@ requires denial(); ensures is_liar(nothing) == true; @*/
{
  //@ drop();
  // expected-error@+1 {{[geist-function-type]}}
  //@ produce_function_pointer_chunk liar(nothing)()() { call(); }
}

//@ typedef lemma void denier(); requires true; ensures !is_liar(nothing);

void from_a_lemma_of_the_path(void) /*@ requires !is_liar(nothing); ensures false; @*/
{
  //@ lemma void deny() : denier requires true; ensures !is_liar(nothing); {}
  //@ produce_function_pointer_chunk liar(nothing)()() {
  //@   deny(); // expected-error {{'deny' is proved only for the one around it}}
  //@   {
  //@     lemma void again() requires true; ensures !is_liar(nothing); {
  //@       deny(); // expected-error {{[geist-function-type]}}
  //@     }
  //@   }
  //@   produce_lemma_function_pointer_chunk(deny) {} // expected-error {{[geist-function-type]}}
  //@   call();
  //@ }
}
