#include "node.h"

#include <stdlib.h>

/*@
lemma struct node *origin(struct node *n)
    requires inherits(n, ?own, ?children, ?value);
    ensures node_parent_sources(n, children) &*& [1/2]node_value_each(children, ?values) &*&
        [1/2]n->value |-> value &*& value == max_of(cons(own, values)) &*&
        value == own || mem(result, children) && nth(index_of(result, children), values) == value;
{
    open inherits(n, own, children, value);
    assert [1/2]node_value_each(children, ?all);
    if (all != nil) max_of_mem(all);
    return nth(index_of(max_of(all), all), children);
}
@*/

struct node *node_create(int own) {
  struct node *n = malloc(sizeof *n);
  if (!n || pthread_mutex_init(&n->lock, NULL) != 0)
    abort();
  n->parent = NULL;
  n->own = own;
  n->value = own;
  //@ n->stake = 0;
  //@ n->admits = admits;
  //@ pthread_mutex_guard(&n->lock, rules(n, own, admits));
  return n;
}

// The caller holds the lock of `n`, and has just given it a child with this value.
static void update(struct node *n, int value)
//@ requires [1/2]n->value |-> ?old &*& upward(n);
//@ ensures [1/2]n->value |-> (old < value ? value : old) &*& upward(n);
{
  if (value <= n->value)
    return;
  struct node *parent = n->parent;
  if (!parent) {
    n->value = value;
    return;
  }
  pthread_mutex_lock(&parent->lock);
  n->value = value;
  update(parent, value);
  pthread_mutex_unlock(&parent->lock);
}

void node_attach(struct node *n, struct node *parent) {
  pthread_mutex_lock(&n->lock);
  pthread_mutex_lock(&parent->lock);
  n->parent = parent;
  //@ n->stake = g / 2;
  update(parent, n->value);
  pthread_mutex_unlock(&parent->lock);
  pthread_mutex_unlock(&n->lock);
}

void node_stop(struct node *n) { pthread_mutex_destroy(&n->lock); }

void node_unlink(struct node *n) { n->parent = NULL; }

void node_destroy(struct node *n) { free(n); }
