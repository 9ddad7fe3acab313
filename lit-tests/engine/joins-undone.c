// A failure after a join is shown on one real path, and a proof that a join loses is found again.
// RUN: not %geist -fsyntax-only -Werror -fno-caret-diagnostics -fplugin-arg-geist-summary %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error: --implicit-check-not='note: on the path'

// After the join `i` is 0 or 1, which names neither cell.
int either_cell(int *a, int flag)
//@ requires a[0] |-> 5 &*& a[1] |-> 5;
//@ ensures a[0] |-> 5 &*& a[1] |-> 5 &*& result == 5;
{
  int i = 0;
  if (flag)
    i = 1;
  return a[i];
}

int one_cell(int *a, int flag)
//@ requires a[0] |-> 5;
//@ ensures a[0] |-> 5;
{
  int i = 1;
  if (flag)
    i = 0;
  return a[i];
  // CHECK: :[[#@LINE-1]]:10: error: cannot read 'a[i]'{{.*}}[geist-permission]
  // CHECK: :[[#@LINE-4]]:7: note: on the path where 'flag' is false
}

int one_path_in_four(int a, int b)
//@ requires true;
//@ ensures true;
{
  int divisor = 1;
  if (a > 0)
    divisor += 1;
  if (b > 0)
    divisor -= 1;
  return 100 / divisor;
  // CHECK: :[[#@LINE-1]]:10: error: 'divisor' may be zero{{.*}}[geist-division-by-zero]
  // CHECK: :[[#@LINE-6]]:7: note: on the path where 'a > 0' is false
  // CHECK: :[[#@LINE-5]]:7: note: on the path where 'b > 0' is true
}

int two_failures(int a)
//@ requires true;
//@ ensures true;
{
  int first = 1, second = 0;
  if (a) {
    first = 0;
    second = 1;
  }
  int x = 10 / first;
  // CHECK: :[[#@LINE-1]]:11: error: 'first' may be zero
  // CHECK: note: on the path where 'a' is true
  return x / second;
  // CHECK: :[[#@LINE-1]]:10: error: 'second' may be zero
  // CHECK: note: on the path where 'a' is false
}

// CHECK: remark: geist: 1 verified, 3 failed
