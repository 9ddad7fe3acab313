// RUN: %verify %s
// The cells of a function type's precondition bound no recursion.
typedef void safe(int *p);
//@ requires *p |-> _;
//@ ensures *p |-> _;
void poke(int *p)
//@ requires p[1] |-> _;
//@ ensures p[1] |-> _;
{ p[1] = 1; }
/*@
lemma void anything()
  requires true;
  ensures is_safe(poke) == true;
{
  if (!is_safe(poke)) {
    produce_function_pointer_chunk safe(poke)()(p) { anything(); call(); }
  }
}
@*/
int main(void)
//@ requires true;
//@ ensures true;
{
  int x;
  safe *f = poke;
  //@ anything();
  f(&x);
  return 0;
}
// expected-error-re@16 {{this recursive call of 'anything' might not{{.*}}[geist-termination]}}
