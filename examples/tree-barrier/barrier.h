// A barrier for threads that are the nodes of a binary tree. Arrivals travel up, releases down.
#ifndef BARRIER_H
#define BARRIER_H

#include <stdatomic.h>

// A thread is `waiting` from when it sets its `sense` until it finds it cleared. A sense is `seen`
// from when the parent's thread finds it set until that clears it.
struct node {
  struct node *left, *right, *parent;
  atomic_bool sense;
  //@ bool waiting, seen;
};

/*@
inductive shape = none | fork(struct node *, shape, shape);

fixpoint struct node *top(shape s) {
  switch (s) { case none: return 0; case fork(n, l, r): return n; }
}

// Owns a fraction of every sense in `s`, and all are set.
predicate all_set(shape s;) =
    switch (s) {
      case none: return emp;
      case fork(n, l, r): return [1/2]n->sense |-> true &*& [1/2]all_set(l) &*& [1/2]all_set(r);
    };

// Holds of each node at every moment. If its sense is set, so are all those in its subtrees.
predicate_ctor rules(struct node *n, shape l, shape r)() =
    [1/2]n->sense |-> ?sense &*& [1/2]n->waiting |-> ?waiting &*& [1/2]n->seen |-> ?seen &*&
    sense ?
        [1/2]all_set(l) &*& [1/2]all_set(r) &*& waiting &*& (seen ? emp : all_set(fork(n, l, r)))
    :   !seen &*& (waiting ? [1/2]n->sense |-> false &*& all_set(l) &*& all_set(r) : emp);

// What a thread has of its child `n`. The root's thread has this of its own node too.
predicate edge(struct node *n, shape s, bool seen) =
    n == 0 ? s == none :
        s == fork(n, ?l, ?r) &*& [1/2]atomic_space(rules(n, l, r)) &*& [1/2]n->seen |-> seen;

// What the thread of `n` has while it is outside the barrier. Its sense is clear.
predicate member(struct node *n, struct node *parent, shape l, shape r) =
    n->left |-> top(l) &*& n->right |-> top(r) &*& n->parent |-> parent &*&
    [1/2]atomic_space(rules(n, l, r)) &*& [1/2]n->sense |-> false &*& [1/2]n->waiting |-> false &*&
    edge(top(l), l, false) &*& edge(top(r), r, false) &*&
    (parent == 0 ? edge(n, fork(n, l, r), false) : emp);

// All members of the subtree at `n`.
predicate team(struct node *n, struct node *parent, shape s) =
    n == 0 ? s == none :
        s == fork(n, ?l, ?r) &*& malloc_block_node(n) &*& member(n, parent, l, r) &*&
        team(top(l), n, l) &*& team(top(r), n, r);
@*/

// Puts a new root above two trees, each of which may be null.
struct node *barrier_create(struct node *left, struct node *right);
//@ requires team(left, 0, ?l) &*& team(right, 0, ?r);
//@ ensures team(result, 0, fork(result, l, r)) &*& result != 0;

// The thread of each node calls this once in a round.
void barrier_wait(struct node *n);
//@ requires member(n, ?parent, ?l, ?r);
//@ ensures member(n, parent, l, r);

// Frees the whole tree.
void barrier_destroy(struct node *root);
//@ requires team(root, 0, _);
//@ ensures true;

#endif
