// RUN: %verify %s
// The address of a first field needs its struct to exist.
#include <stdint.h>
struct s { long a; };
int main(void)
//@ requires true;
//@ ensures true;
{
  struct s x[1];
  uintptr_t low = (uintptr_t)&x[0].a;
  uintptr_t high = (uintptr_t)&x[1L << 62].a;
  int *null = 0;
  return *null;
}
// expected-error-re@11 {{'x + (1 << 62)' may point{{.*}}[geist-pointer]}}
