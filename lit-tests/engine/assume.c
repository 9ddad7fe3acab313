// RUN: %verify %s
// RUN: %geist -fsyntax-only -Werror -fplugin-arg-geist-allow-assume %s
// RUN: not %geist -fsyntax-only -Werror -fplugin-arg-geist-allow-assume -DBUG %s 2>&1 \
// RUN:   | FileCheck %s

int trusting(int n)
//@ requires true;
//@ ensures result > 0;
{
  // expected-error-re@+1 {{'assume' takes a claim on trust{{.*}}[geist-assume]}}
  //@ assume(n > 0);
#ifdef BUG
  // CHECK: error: cannot prove 'result > 0'{{.*}}[geist-postcondition]
  n--;
#endif
  return n;
}
