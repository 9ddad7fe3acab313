// RUN: %verify %s
// A struct assignment writes each field.
struct s { int a; };
int main(void)
//@ requires true;
//@ ensures true;
{
  struct s x = {0}, y = {1};
  x.a = (x = y).a + 1;
  return 0;
}
// expected-error-re@9 {{'x.a' may be written twice with no{{.*}}[geist-unsequenced]}}
