// RUN: %verify %s
// A write to a[1] does not order the two writes to a[0].
int main(void)
//@ requires true;
//@ ensures true;
{
  int a[2] = {0, 0};
  a[0] = a[1] = a[0]++;
  return 0;
}
// expected-error-re@8 {{'a[0]' may be written twice with no{{.*}}[geist-unsequenced]}}
