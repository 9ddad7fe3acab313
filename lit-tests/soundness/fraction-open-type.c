// RUN: %verify %s
// A fraction is compared even if a type argument in it is open.
void set(char *p)
//@ requires [1 + length(nil)]*p |-> _;
//@ ensures true;
{
  *p = 'x';
  //@ leak *p |-> _;
}
int main(void)
//@ requires true;
//@ ensures true;
{
  set("abc");
  return 0;
}
// expected-error-re@14 {{the precondition of 'set' needs '[{{.+}} + 1]*"abc" |-> _'{{.*}}[geist-precondition]}}
