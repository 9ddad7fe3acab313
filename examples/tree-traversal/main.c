// Marks a lopsided tree, and checks its marks and its shape.
#include "tree.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#define ORDER 20

/*@
// A Fibonacci tree has subtrees of the two orders before its own, so it differs from its mirror.
fixpoint bool fibonacci(shape s, int order) {
  switch (s) {
    case leaf(n): return order < 2;
    case branch(n, l, r): return order >= 2 && fibonacci(l, order - 1) && fibonacci(r, order - 2);
  }
}
@*/

static struct node *grow(struct node *parent, int order)
//@ requires true;
//@ ensures tree(result, false, parent, ?s) &*& result != 0 &*& fibonacci(s, order) == true;
{
  struct node *n = malloc(sizeof *n);
  if (!n)
    abort();
  n->mark = false;
  n->parent = parent;
  n->left = order < 2 ? NULL : grow(n, order - 1);
  n->right = order < 2 ? NULL : grow(n, order - 2);
  return n;
}

// Geist proves these assertions, and they are checked again when the program runs.
static void check(const struct node *n, const struct node *parent, int order)
//@ requires tree(n, true, parent, ?s) &*& fibonacci(s, order) == true;
//@ ensures tree(n, true, parent, s);
{
  assert(n->mark && n->parent == parent);
  if (order < 2) {
    assert(!n->left && !n->right);
    return;
  }
  check(n->left, n, order - 1);
  check(n->right, n, order - 2);
}

static void dispose(struct node *n)
//@ requires tree(n, true, _, _);
//@ ensures true;
{
  if (n->left) {
    dispose(n->left);
    dispose(n->right);
  }
  free(n);
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct node *root = grow(NULL, ORDER);
  mark_tree(root);
  check(root, NULL, ORDER);
  dispose(root);
  printf("marked a Fibonacci tree of order %d, and kept its shape\n", ORDER);
  return 0;
}
