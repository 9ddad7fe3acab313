// RUN: %verify %s
// One failure, at the `close`.
//@ predicate late(int *p, int v) = v > 0 &*& *p |-> v;
void f(int *p)
//@ requires *p |-> 1;
//@ ensures late(p, 1);
{
  //@ close late(p, _);
}
// expected-error-re@8 {{cannot infer the argument 'v': write it{{.*}}[geist-close]}}

// Where Geist tried the close by itself, a note says which argument it lacked.
/*@
fixpoint int square(int n) { return n * n; }
predicate squared(int *p, int root) = *p |-> square(root);
@*/
void use(int *p);
//@ requires squared(p, _);
//@ ensures true;

void told(int *p)
//@ requires *p |-> 9;
//@ ensures true;
{
  //@ close squared(p, 3);
  use(p);
}

void untold(int *p)
//@ requires *p |-> 9;
//@ ensures true;
{
  use(p); // expected-error {{[geist-precondition]}}
}
// RUN: not %geist -fsyntax-only -fplugin-arg-geist-gate %s 2>&1 | FileCheck %s
// CHECK: :15:{{[0-9]+}}: note: cannot infer the argument 'root': write it in a 'close'
