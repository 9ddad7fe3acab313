// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-unstable]

// An action of another thread can falsify the handle.
/*@
box_class rising(int *x) {
    invariant *x |-> ?value;
    action rise();
        requires true;
        ensures old_value <= value;
    handle_predicate saw(int v) {
#ifdef BUG
        invariant v == value;
#else
        invariant v <= value;
#endif
        preserved_by rise() {}
    }
}
@*/
