// Three threads each mark a lopsided tree. Then the trees' marks and shapes are checked.
#include "tree.h"

#include <assert.h>
#include <pthread.h>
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

static void *mark(void *root)
//@ requires tree(root, false, 0, ?s);
//@ ensures tree(root, true, 0, s);
{
  mark_tree(root);
  return NULL;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  struct node *small = grow(NULL, ORDER - 2);
  struct node *medium = grow(NULL, ORDER - 1);
  struct node *large = grow(NULL, ORDER);
  pthread_t first;
  pthread_t second;
  if (pthread_create(&first, NULL, mark, small) != 0 ||
      pthread_create(&second, NULL, mark, medium) != 0)
    abort();
  mark_tree(large);
  pthread_join(first, NULL);
  pthread_join(second, NULL);

  check(small, NULL, ORDER - 2);
  check(medium, NULL, ORDER - 1);
  check(large, NULL, ORDER);
  dispose(small);
  dispose(medium);
  dispose(large);
  printf("marked Fibonacci trees of orders %d to %d, and kept their shapes\n", ORDER - 2, ORDER);
  return 0;
}
