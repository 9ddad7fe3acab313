// RUN: %verify %s

typedef int reader(int n);
//@ requires true;
//@ ensures true;

int next(int n);
//@ requires true;
//@ ensures true;

//@ lemma int pick(int n) requires true; ensures result == n; { return n; }

void calls_lemma(void)
//@ requires true;
//@ ensures true;
{
  //@ int chosen = pick(1);
}

void calls_c(reader *read)
//@ requires is_reader(read) == true;
//@ ensures true;
{
  //@ next(1); // expected-error {{ghost code cannot call the C function 'next'}}
  //@ pick(next(1)); // expected-error {{[geist-erasure]}}
  //@ read(1); // expected-error {{call a C function through a pointer}}
}

//@ lemma void in_lemma() requires true; ensures true; { next(1); } // expected-error {{[geist-erasure]}}

void changes_argument(void)
//@ requires true;
//@ ensures true;
{
  //@ produce_function_pointer_chunk reader(next)()(n) { n = 0; call(); } // expected-error {{the real variable 'n'}}
}
