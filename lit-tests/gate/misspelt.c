// A comment that was plainly meant as an annotation is an error. Other tools' comments are not.

// RUN: not %geist -w -fsyntax-only -ferror-limit=0 -fno-caret-diagnostics -DSLIPS %s 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error:
// RUN: %geist -Werror -fsyntax-only %s

/** @invariant size > 0; */
/// @requires a lock that is held;
/// @param n the size; see f(n);
/** @typedef int size; */
/*! @fn void f(int); */
/** @{ */
///@}
/**@{*/
/**@}*/
/*@null@*/
/*@-nullret@*/
/*@modifies *p;@*/
/*@*****************/
/* @(#)file.c 1.2 */
/* @@ open the file; then read */
// @ requires a licence
// @ 100 MHz
// write to me @ home;
// //@ assert false;
/* //@ assert false; */

#ifdef SLIPS
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @ requires
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @ requires true
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @requires x > 0;
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @ requries x > 0;
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @ ensures p->x |-> _ &*& // more below
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @ append_nil(xs);
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// @ #include "list.gh"
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
///@ assert x == 1;
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
///@assert x == 1;
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
//!@ open p(x);
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
/* @ ensures true; @*/
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
/* @ensures true; */
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
/* ensures true; @*/
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
/**@ invariant i < n; @*/
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
/* @ truncating @ */
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
/*
@ predicate p() = true;
@*/
// CHECK: :[[#@LINE+1]]:1: error: this looks like an annotation{{.*}}[geist-syntax]
// in C:\\
//@ assert false;

void f(void)
// CHECK: :[[#@LINE+1]]:{{.*}} error: {{.*}}did you mean 'requires'? [geist-syntax]
//@requries true;
{
  // CHECK: :[[#@LINE+1]]:{{.*}} error: {{.*}}must end with '@*/' [geist-syntax]
  /*@ assert true; */
}
#endif
