// RUN: %verify %s

//@ predicate coins(int count);

//@ lemma void set_coins(int count);
//@   requires coins(_);
//@   ensures coins(count);

//@ typedef lemma void mint(int amount)(int before);
//@   requires coins(before);
//@   ensures coins(before + amount);

//@ lemma void mint_twice(mint *once)
//@   requires is_mint(once, ?amount) &*& coins(0);
//@   ensures is_mint(once, amount) &*& coins(2 * amount);
//@ {
//@   once(0);
//@   once(amount);
//@ }

//@ lemma void mint_three(int before) : mint(3)
//@   requires coins(before);
//@   ensures coins(before + 3);
//@ {
//@   set_coins(before + 3);
//@ }

//@ lemma void mint_none(int before) : mint(3) // expected-error-re {{the postcondition of 'mint' needs{{.*}}[geist-function-type]}}
//@   requires coins(before);
//@   ensures coins(before);
//@ {}

//@ lemma void by_name()
//@   requires coins(0);
//@   ensures coins(6);
//@ {
//@   produce_lemma_function_pointer_chunk(mint_three) { mint_twice(mint_three); }
//@ }

//@ lemma void in_place(int n)
//@   requires coins(0);
//@   ensures coins(2 * n);
//@ {
//@   produce_lemma_function_pointer_chunk mint(n)(before) {
//@     set_coins(before + n);
//@   } {
//@     assert is_mint(?once, n);
//@     mint_twice(once);
//@   }
//@ }

//@ lemma void in_place_wrong(int n)
//@   requires true;
//@   ensures true;
//@ {
//@   produce_lemma_function_pointer_chunk mint(n)(before) {} {} // expected-error {{[geist-function-type]}}
//@ }

//@ lemma void adapted()
//@   requires true;
//@   ensures true;
//@ {
//@   produce_lemma_function_pointer_chunk(mint_three) : mint(6)(before) {
//@     call();
//@     mint_three(before + 3);
//@   } {}
//@ }

//@ typedef lemma t choose<t>(t wanted)();
//@   requires true;
//@   ensures result == wanted;

//@ lemma int chosen()
//@   requires true;
//@   ensures result == 7;
//@ {
//@   produce_lemma_function_pointer_chunk choose<int>(7)() { return 7; } {
//@     assert is_choose<int>(?pick, _);
//@     return pick();
//@   }
//@ }

//@ lemma void no_result()
//@   requires true;
//@   ensures true;
//@ {
//@   produce_lemma_function_pointer_chunk choose<int>(7)() {} {} // expected-error {{[geist-return]}}
//@ }

// What a lemma returns is no C value, and has no limits.
//@ lemma void unbounded(choose *pick)
//@   requires is_choose<int>(pick, _);
//@   ensures is_choose<int>(pick, _);
//@ {
//@   int n = pick();
//@   assert n <= 2147483647; // expected-error {{[geist-assert]}}
//@ }

//@ lemma void without_chunk(mint *once)
//@   requires coins(0);
//@   ensures coins(_);
//@ {
//@   once(0); // expected-error-re {{to call 'once'{{.*}}[geist-function-type]}}
//@ }

void in_c(void)
//@ requires coins(0);
//@ ensures coins(9);
{
  //@ produce_lemma_function_pointer_chunk(mint_three);
  //@ duplicate_lemma_function_pointer_chunk(mint);
  //@ mint_twice(mint_three);
  //@ leak is_mint(?once, 3) &*& is_mint(_, 3);
  //@ once(6);
}

void around_c_code(void)
//@ requires coins(0);
//@ ensures coins(6);
{
  //@ produce_lemma_function_pointer_chunk(mint_three) {
  int twice = 2;
  //@   mint_twice(mint_three);
  //@ }
  //@ assert twice == 2;
}

//@ typedef lemma void accept<t>()(t item); requires true; ensures true;

//@ lemma void by_argument(accept *f)
//@   requires is_accept<int>(f) &*& is_accept<bool>(f);
//@   ensures is_accept<int>(f) &*& is_accept<bool>(f);
//@ {
//@   f(1);
//@   f(true);
//@   f(unit); // expected-error {{[geist-function-type]}}
//@ }

//@ lemma void generic<t>(t item) : accept<t> requires true; ensures true; {} // expected-error {{[geist-unsupported]}}
