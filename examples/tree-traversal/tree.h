// Marks every node of a binary tree in constant space.
#ifndef TREE_H
#define TREE_H

#include <stdbool.h>

// A node has two children or none.
struct node {
  struct node *left, *right, *parent;
  bool mark;
};

/*@
// Which node is where.
inductive shape = leaf(struct node *) | branch(struct node *, shape, shape);

// The subtree at `n`, in which each child points to its parent. If `marked`, all marks are set.
predicate tree(struct node *n, bool marked; struct node *parent, shape s) =
    n != 0 &*& malloc_block_node(n) &*& n->mark |-> ?mark &*& mark || !marked &*&
    n->parent |-> parent &*& n->left |-> ?left &*& n->right |-> ?right &*&
    left == 0 ? right == 0 &*& s == leaf(n) :
        right != 0 &*& tree(left, marked, n, ?l) &*& tree(right, marked, n, ?r) &*&
        s == branch(n, l, r);
@*/

void mark_tree(struct node *root);
//@ requires tree(root, false, 0, ?whole);
//@ ensures tree(root, true, 0, whole);
//@ terminates;

#endif
