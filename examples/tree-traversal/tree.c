#include "tree.h"

/*@
// The loop visits a leaf once, and any other node three times. With `abs`, no induction is needed
// to see that a count is positive.
fixpoint int visits(shape s) {
  switch (s) {
    case leaf(n): return 1;
    case branch(n, l, r): return 3 + abs(visits(l)) + abs(visits(r));
  }
}

// All of the tree `whole` but the subtree `s` at `child`, whose parent is `n`. `turns` leads from
// there up to the root, with true for a left child. `todo` visits remain after the subtree's.
predicate context(struct node *n, list<bool> turns, struct node *child, shape s;
                  struct node *root, shape whole, int todo) =
    n == 0 ? root == child &*& whole == s &*& todo == 0 :
        malloc_block_node(n) &*& n->mark |-> true &*& n->parent |-> child &*&
        n->left |-> ?a &*& n->right |-> ?b &*&
        head(turns) ?
            a != 0 &*& tree(a, false, n, ?r) &*&
            context(b, tail(turns), n, branch(n, s, r), root, whole, ?later) &*&
            todo == abs(later) + visits(r) + 2
        :   b != 0 &*& tree(b, true, n, ?l) &*&
            context(a, tail(turns), n, branch(n, l, s), root, whole, ?later) &*&
            todo == abs(later) + 1;
@*/

void mark_tree(struct node *root)
//@ requires tree(root, false, 0, ?whole);
//@ ensures tree(root, true, 0, whole);
//@ terminates;
{
  struct node *x = root;
  // The walk is about to enter the subtree at `top`, or has just left it if it is `done`.
  //@ struct node *top = root;
  //@ bool done = false;
  //@ list<bool> turns = nil;
  while (x)
  /*@ invariant tree(top, done, ?up, ?s) &*& context(up, turns, top, s, root, whole, ?todo) &*&
                top != 0 &*& x == (done ? up : top); @*/
  //@ decreases abs(todo) + (done ? 0 : visits(s));
  {
    //@ if (done) { open context(x, _, _, _, _, _, _); } else { open tree(x, _, _, _); }
    x->mark = true;
    struct node *next = x->parent;
    if (x->left || x->right) {
      next = x->left;
      x->left = x->right;
      x->right = x->parent;
      x->parent = next;
    }
    /*@
    if (s == leaf(x) && !done) { done = true; }
    else if (!done) { top = next; turns = cons(true, turns); }
    else if (head(turns)) { top = next; turns = cons(false, tail(turns)); done = false; }
    else { top = x; turns = tail(turns); }
    @*/
    x = next;
  }
}
