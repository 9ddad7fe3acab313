// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-termination]

// A lemma that does not terminate could prove anything.
/*@
lemma void length_not_negative(list<int> xs)
    requires true;
    ensures 0 <= length(xs);
{
    switch (xs) {
        case nil:
        case cons(x, rest):
#ifdef BUG
            length_not_negative(xs);
#else
            length_not_negative(rest);
#endif
    }
}
@*/
