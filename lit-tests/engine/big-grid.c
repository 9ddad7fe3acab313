// RUN: %verify %s
// Every row of a large grid is within it.
int main(void)
//@ requires true;
//@ ensures true;
{
  int a[200][200] = {{1}};
  return a[1][1];
}
// expected-no-diagnostics
