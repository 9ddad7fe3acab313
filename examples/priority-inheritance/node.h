// Priority inheritance: a node that waits for another, its parent, lends it its priority.
#ifndef NODE_H
#define NODE_H

#include <pthread.h>

// `own` is the priority that the node was created with, and `value` the one that it has now.
struct node {
  /*@ tracked @*/ struct node *parent;
  int own, value;
  pthread_mutex_t lock;
  //@ real stake;
  //@ fixpoint(struct node *, bool) admits;
};

/*@
// The invariant: a node's value is the maximum of its own and those of all that point to it.
predicate inherits(struct node *n, int own, list<struct node *> children, int value) =
    node_parent_sources(n, children) &*& [1/2]node_value_each(children, ?values) &*&
    [1/2]n->value |-> value &*& value == max_of(cons(own, values));

// Tells the parent of `n`, and the share of it that `n` keeps. A root's is the right to attach it.
predicate edge(struct node *n; struct node *parent, real stake) =
    [1/2]n->parent |-> parent &*& [1/2]n->stake |-> stake;

// The way to the other half of a node's value, which is under its parent's lock.
predicate upward(struct node *n) =
    edge(n, ?parent, ?stake) &*&
    parent == 0 ? [1/2]n->value |-> ?value : [stake]node(parent, _, _);

// Holds whenever the node's lock is free.
predicate_ctor rules(struct node *n, int own, fixpoint(struct node *, bool) admits)() =
    inherits(n, own, ?children, _) &*& forall(children, admits) == true &*& upward(n);

// Any fraction may use the node. `admits` says which nodes may become its children.
predicate node(struct node *n; int own, fixpoint(struct node *, bool) admits) =
    malloc_block_node(n) &*& n->own |-> own &*& n->admits |-> admits &*&
    pthread_mutex(&n->lock, rules(n, own, admits));

// A node that has no lock any more, but for its value and its children.
predicate stopped(struct node *n, struct node *parent) =
    malloc_block_node(n) &*& n->own |-> _ &*& n->admits |-> _ &*& n->lock |-> _ &*&
    n->stake |-> _ &*& parent == 0 ? [1/2]n->value |-> ?value : emp;

// Opens the invariant, and names a child that the value comes from, unless it is the node's own.
lemma struct node *origin(struct node *n);
    requires inherits(n, ?own, ?children, ?value);
    ensures node_parent_sources(n, children) &*& [1/2]node_value_each(children, ?values) &*&
        [1/2]n->value |-> value &*& value == max_of(cons(own, values)) &*&
        value == own || mem(result, children) && nth(index_of(result, children), values) == value;
@*/

struct node *node_create(int own);
//@ requires exists<fixpoint(struct node *, bool)>(?admits);
//@ ensures node(result, own, admits) &*& edge(result, 0, 0) &*& result != 0;

// Makes the root `n` a child of `parent`, and raises the values from there up.
void node_attach(struct node *n, struct node *parent);
/*@ requires [?f]node(n, ?own, ?admits) &*& edge(n, 0, _) &*& n != parent &*&
        [?g]node(parent, ?its_own, ?it_admits) &*& it_admits(n) == true; @*/
/*@ ensures [f]node(n, own, admits) &*& edge(n, parent, g / 2) &*&
        [g / 2]node(parent, its_own, it_admits); @*/

// Destroys the lock, so that the invariant is the caller's. Children stop before their parent.
void node_stop(struct node *n);
//@ requires node(n, ?own, ?admits) &*& edge(n, ?parent, ?stake);
/*@ ensures inherits(n, own, ?children, _) &*& forall(children, admits) == true &*&
        stopped(n, parent) &*& n->parent |-> parent &*&
        parent == 0 ? emp : [stake]node(parent, _, _); @*/

// Takes a node from its parent, once both have stopped. The parent's value stays as it is.
void node_unlink(struct node *n);
/*@ requires n->parent |-> ?parent &*& stopped(n, parent) &*&
        node_parent_sources(parent, ?children) &*& [1/2]node_value_each(children, _); @*/
/*@ ensures n->parent |-> 0 &*& stopped(n, 0) &*&
        node_parent_sources(parent, remove(n, children)) &*&
        [1/2]node_value_each(remove(n, children), _); @*/

// Frees a node that has stopped, and has neither a parent nor a child.
void node_destroy(struct node *n);
/*@ requires n->parent |-> 0 &*& stopped(n, 0) &*& [1/2]n->value |-> ?value &*&
        node_parent_sources(n, ?children) &*& [1/2]node_value_each(children, _) &*&
        !mem(head(children), children); @*/
//@ ensures true;

#endif
