// RUN: not %geist -fsyntax-only -fplugin-arg-geist-gate %s 2>&1 | FileCheck %s
// A chunk that cannot be closed is explained by the part of its body that is missing.

//@ predicate level(int *p, int most) = *p |-> ?v &*& v <= most;

void overshoot(int *p)
//@ requires level(p, 9);
//@ ensures level(p, 9);
{
  *p = 10;
}
// CHECK: :[[@LINE-4]]:{{.*}} needs 'level(p, 9)'{{.*}}[geist-postcondition]
// CHECK: :[[@LINE-9]]:{{.*}} note: cannot prove '10 <= 9', which closing 'level{{.*}}' needs
// CHECK: :[[@LINE-4]]:{{.*}} note: '*p' got its value here
