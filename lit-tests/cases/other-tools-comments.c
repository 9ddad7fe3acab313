// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-gate %s
// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-gate -DBUG %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// CHECK: error: {{.*}} [geist-postcondition]

// Doxygen groups and Splint marks are not annotations.
/** @name Limits */
/*@{*/
//@{
enum { smallest = 1 };
//@}
/*@}*/
/*@*****************************/
/*@null@*/ char *lookup(/*@unused@*/ int key);

int least(void)
    //@ requires true;
#ifdef BUG
    //@ ensures result == 2;
#else
    //@ ensures result == 1;
#endif
{
    return smallest;
}
