// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-atomicity]

// Other threads can see the value 1 between the two writes.
/*@
box_class always_zero(int *x) {
    invariant *x |-> ?value &*& value == 0;
    action look();
        requires true;
        ensures true;
}
@*/

void wiggle(int *x)
    //@ requires *x |-> 0;
    //@ ensures *x |-> 0;
{
    *x = 1;
    *x = 0;
}

void visit(int *x)
    //@ requires [_]always_zero(_, x);
    //@ ensures true;
{
    ;
    /*@ consuming_box_predicate always_zero(_, x) perform_action look() { @*/
#ifdef BUG
    wiggle(x);
#else
    __atomic_store_n(x, 0, __ATOMIC_SEQ_CST);
#endif
    /*@ }; @*/
}
