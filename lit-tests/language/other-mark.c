// verifast_annotation_char:#
// RUN: %verify %s

/*@ This is for another tool. @*/

int one(void)
//# requires true;
//# ensures result == 2; // expected-error {{[geist-postcondition]}}
{
  /*# assert 1 < 2; #*/
  return 1;
}
