#include "barrier.h"

#include <sched.h>
#include <stdbool.h>
#include <stdlib.h>

static void adopt(struct node *parent, struct node *child)
//@ requires team(child, 0, ?s) &*& parent != 0;
//@ ensures team(child, parent, s) &*& edge(child, s, false) &*& child == top(s);
{
  if (child)
    child->parent = parent;
}

struct node *barrier_create(struct node *left, struct node *right) {
  struct node *n = malloc(sizeof *n);
  if (!n)
    abort();
  n->left = left;
  n->right = right;
  n->parent = NULL;
  atomic_init(&n->sense, false);
  //@ n->waiting = n->seen = false;
  //@ create_atomic_space(rules(n, l, r));
  adopt(n, left);
  adopt(n, right);
  return n;
}

// Spins until all of the child's subtree has arrived.
static void await_arrival(struct node *child)
//@ requires edge(child, ?s, false);
//@ ensures edge(child, s, true) &*& all_set(s);
{
  if (!child)
    return;
  //@ assert [1/2]atomic_space(?its_rules);
  //@ atomically (its_rules) { step(); child->seen = result; }
  while (!atomic_load(&child->sense))
  //@ invariant [1/2]atomic_space(its_rules) &*& [1/2]child->seen |-> false;
  {
    sched_yield();
  }
}

static void release(struct node *child)
//@ requires edge(child, ?s, true) &*& all_set(s);
//@ ensures edge(child, s, false);
{
  if (!child)
    return;
  //@ assert [1/2]atomic_space(?its_rules);
  //@ atomically (its_rules) { step(); child->seen = false; }
  atomic_store(&child->sense, false);
}

void barrier_wait(struct node *n) {
  await_arrival(n->left);
  await_arrival(n->right);
  //@ atomically (rules(n, l, r)) { step(); n->waiting = true; }
  atomic_store(&n->sense, true);
  if (!n->parent) {
    //@ atomically (rules(n, l, r));
    atomic_store(&n->sense, false);
  }
  //@ atomically (rules(n, l, r)) { step(); n->waiting = result; }
  while (atomic_load(&n->sense))
  //@ invariant [1/2]atomic_space(rules(n, l, r)) &*& [1/2]n->waiting |-> true;
  {
    sched_yield();
  }
  release(n->left);
  release(n->right);
}

static void free_subtree(struct node *n)
//@ requires team(n, ?parent, ?s) &*& parent == 0 ? emp : edge(n, s, false);
//@ ensures true;
{
  if (!n)
    return;
  free_subtree(n->left);
  free_subtree(n->right);
  //@ assert s == fork(n, ?l, ?r);
  //@ dispose_atomic_space(rules(n, l, r));
  free(n);
}

void barrier_destroy(struct node *root) { free_subtree(root); }
