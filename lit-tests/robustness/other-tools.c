// Without annotations, the diagnostics and the object file are Clang's own, in C and in C++.
// RUN: for language in c c++; do \
// RUN:   set -- -x $language -Wall -Wextra -Wdocumentation -g -O1 -c %s; \
// RUN:   %clang "$@" -o %t.plain.o 2> %t.plain || exit; \
// RUN:   %geist -fplugin-arg-geist-gate "$@" -o %t.geist.o 2> %t.geist || exit; \
// RUN:   grep "unused variable 'idle'" %t.geist && diff %t.plain %t.geist || exit; \
// RUN:   cmp %t.plain.o %t.geist.o || exit; \
// RUN: done
// RUN: %geist-erase %s -o %t.out && cmp %s %t.out/other-tools.c

/** @file
 * @brief Doxygen. An example may say //@ requires true;
 */
//@{
///@{
//!@{
/*@{*/
/**@{*/
/** @name Members @{ */
//@{ A group with a title
int grouped; ///< @deprecated
/*@}*/
//@}
///@} group
//@} // group
/*!@}*/
// @{
// @}
//@brief A command directly after the slashes.
//@todo Later.
//@TODO: call count(n)
//@tparam T The type (any).
/*@param n The count. */
// @param n The count.
// @return Nothing.
/* @see other */

/*@-nullret@*/
/*@null@*/ /*@only@*/ char *splint(/*@out@*/ int *p, /*@unused@*/ int n) /*@modifies *p@*/
/*@globals grouped@*/ /*@requires maxSet(p) >= 0@*/;
/*@=nullret@*/
/*@ignore@*/
/*@end@*/
/*@i@*/
/*@constant int limit;@*/

/*@***********************************************************************/
/**************************************************************************
 * @section:
 *   free_type
 */
/*@private begin */
int icu;
/*@private end */

/**
 * gtk_doc:
 * @self: (nullable): an object
 */
/*< private >*/
/* @self: an object */
/* @close: called last; */
/* @(#)other-tools.c 1.1 */
/*@(#)other-tools.c 1.1 */
//@@@@@@@@@@@@@@@@
// Write to someone@example.org.

const char *text = "//@ requires false; /*@ ensures false; @*/";

int count(int n) {
  int idle;
  switch (n) {
  case 0: ++n; /*@fallthrough@*/
  default: return n;
  }
  /*@notreached@*/
}
