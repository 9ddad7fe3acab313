// RUN: not %geist -fsyntax-only -Werror -fno-caret-diagnostics %s 2>&1 | FileCheck %s
// What a message says of memory from 'malloc'.
#include <stdlib.h>

struct point {
  int x, y;
};

void without_sizeof(void)
//@ requires true;
//@ ensures true;
{
  size_t size = sizeof(struct point);
  struct point *p = malloc(size);
  if (!p)
    abort();
  // CHECK: :[[@LINE+3]]:{{.*}} error: cannot write 'p->x'
  // CHECK-NEXT: :[[@LINE-4]]:{{.*}} note: the memory is owned as bytes{{.*}}'close_struct'
  // CHECK-NEXT: :[[@LINE-5]]:{{.*}} note: on the path where 'malloc(...) == 0' is false
  p->x = 1;
  free(p);
}

void with_close_struct(void)
//@ requires true;
//@ ensures true;
{
  size_t size = sizeof(struct point);
  struct point *p = malloc(size);
  if (!p)
    abort();
  //@ close_struct(p);
  p->x = 1;
  //@ open_struct(p);
  free(p);
}

void never_written(int *p)
//@ requires *p |-> _;
// CHECK-NOT: error
// CHECK: :[[@LINE+1]]:{{.*}} error: {{.*}} needs '*p', but it may be uninitialized
//@ ensures *p |-> ?value;
{}
