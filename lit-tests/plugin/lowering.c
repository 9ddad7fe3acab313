// Each assertion is proved, holds when the program runs, and fails when it is negated.
// RUN: %verify %s
// RUN: %verify -std=c11 -O2 %s
// RUN: %clang -w %s -o %t && %t
// RUN: not %geist -w -fsyntax-only -fplugin-arg-geist-gate -fplugin-arg-geist-summary -DNEGATE %s \
// RUN:   2>&1 | FileCheck %s
// CHECK-COUNT-7: [geist-assert]
// CHECK: geist: 1 verified, 7 failed
// expected-no-diagnostics
#include <assert.h>
#include <stdbool.h>
#include <stddef.h>

#ifdef NEGATE
#define CLAIM(condition) assert(!(condition))
#else
#define CLAIM(condition) assert(condition)
#endif

enum level { low = -1, high = 4 };

struct point {
  int x, y;
};

struct shape {
  char kind;
  struct {
    struct point origin;
  };
};

void constants(void)
//@ requires true;
//@ ensures true;
{
  enum level level = low;
  CLAIM(level + high == 3 && 'a' == 97 && sizeof(struct shape) == 12 && _Alignof(int) == 4 &&
        offsetof(struct shape, origin.y) == 8 && _Generic(1L, int: 1, long: 2) == 2 &&
        -2147483647 - 1 < 0);
}

void truth(void)
//@ requires true;
//@ ensures true;
{
  int two = 2;
  bool flag = two;
  void *nothing = NULL;
  flag++;
  CLAIM(flag + (two > 1) + !nothing + !two == 3 && __builtin_expect(two, 1) == 2);
}

void updates(void)
//@ requires true;
//@ ensures true;
{
  char small = 5;
  long wide = 3;
  int old = small++;
  int fresh = --wide;
  small *= wide;
  wide <<= 2;
  CLAIM(old == 5 && fresh == 2 && small == 12 && (old = 1, wide) == 8);
}

void structs(void)
//@ requires true;
//@ ensures true;
{
  struct shape shape = {.origin = {.y = 2}};
  struct point copy = shape.origin;
  shape.origin = (struct point){7, 8};
  CLAIM(shape.kind == 0 && copy.x == 0 && copy.y == 2 && shape.origin.x == 7);
}

void arrays(void)
//@ requires true;
//@ ensures true;
{
  int numbers[4] = {[1] = 5, 6};
  char text[4] = "hi";
  int *last = &numbers[3];
  last--;
  CLAIM(numbers[0] == 0 && 1 [numbers] == 5 && *last == 6 && last - numbers == 2 &&
        text[1] == 'i' && text[3] == 0);
}

void control(void)
//@ requires true;
//@ ensures true;
{
  int n = 0;
  switch ((char)2) {
  case 1: n += 1;
  case 2: n += 10; __attribute__((fallthrough));
  default: n += 100; break;
  case 3: n += 1000;
  }
  goto skip;
  n = 0;
skip:
  CLAIM(n == 110);
}

void statement_expression(void)
//@ requires true;
//@ ensures true;
{
  double ratio = 0.5;
  ratio *= 2;
  int n = __extension__({
    int inner = 20;
    //@ assert inner == 20;
    inner + 1;
  });
  int *alias = &n;
  *alias *= 2;
  CLAIM(n == 42);
}

int main(void)
//@ requires true;
//@ ensures true;
{
  constants();
  truth();
  updates();
  structs();
  arrays();
  control();
  statement_expression();
}
