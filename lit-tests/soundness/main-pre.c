// RUN: %verify %s
// The program's start must give main its precondition.
int main(int argc, char **argv)
//@ requires argv[1000000] |-> ?p;
//@ ensures argv[1000000] |-> p;
{ return argv[1000000] != 0; }
// expected-error-re@3 {{at the program's start: the precondition of{{.*}}[geist-function-type]}}
