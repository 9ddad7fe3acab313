// Three threads build this tree at once. In whatever order they run, the values are the same.
//
//     leaf -> left -> root <- right
#include "node.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX(a, b) ((a) < (b) ? (b) : (a))

struct job {
  struct node *child, *parent;
};

//@ fixpoint bool among(list<struct node *> nodes, struct node *n) { return mem(n, nodes); }

static void *attach(void *argument)
/*@ requires ((struct job *)argument)->child |-> ?n &*& ((struct job *)argument)->parent |-> ?p &*&
        [1/2]node(n, ?own, ?admits) &*& edge(n, 0, _) &*& n != p &*&
        [1/2]node(p, ?its_own, ?it_admits) &*& it_admits(n) == true; @*/
/*@ ensures ((struct job *)argument)->child |-> n &*& ((struct job *)argument)->parent |-> p &*&
        [1/2]node(n, own, admits) &*& edge(n, p, 1/4) &*& [1/4]node(p, its_own, it_admits); @*/
{
  struct job *job = argument;
  struct node *child = job->child;
  node_attach(child, job->parent);
  // The invariant can be used while the other threads are still at work.
  pthread_mutex_lock(&child->lock);
  pthread_mutex_lock(&child->parent->lock);
  assert(child->value <= child->parent->value);
  pthread_mutex_unlock(&child->parent->lock);
  pthread_mutex_unlock(&child->lock);
  return NULL;
}

// Returns the value that the root ends up with.
static int inherit(int of_root, int of_left, int of_right, int of_leaf)
//@ requires true;
//@ ensures result == MAX(of_root, MAX(of_right, MAX(of_left, of_leaf)));
{
  //@ close exists(among({}));
  struct node *leaf = node_create(of_leaf);
  //@ close exists(among({}));
  struct node *right = node_create(of_right);
  //@ close exists(among({leaf}));
  struct node *left = node_create(of_left);
  //@ close exists(among({left, right}));
  struct node *root = node_create(of_root);
  //@ assert distinct({leaf, left, right, root}) == true;

  struct job a = {leaf, left};
  struct job b = {left, root};
  struct job c = {right, root};
  pthread_t threads[3];
  if (pthread_create(&threads[0], NULL, attach, &a) != 0 ||
      pthread_create(&threads[1], NULL, attach, &b) != 0 ||
      pthread_create(&threads[2], NULL, attach, &c) != 0)
    abort();
  pthread_join(threads[0], NULL);
  pthread_join(threads[1], NULL);
  pthread_join(threads[2], NULL);

  node_stop(leaf);
  node_stop(right);
  node_stop(left);
  node_stop(root);
  //@ origin(leaf);
  //@ origin(right);
  //@ origin(left);
  //@ origin(root);
  //@ assert leaf->value == of_leaf && right->value == of_right;
  //@ assert left->value == MAX(of_left, leaf->value);
  //@ assert root->value == MAX(of_root, MAX(right->value, left->value));
  int value = root->value;

  node_unlink(leaf);
  node_unlink(right);
  node_unlink(left);
  node_destroy(leaf);
  node_destroy(right);
  node_destroy(left);
  node_destroy(root);
  return value;
}

int main(void)
//@ requires true;
//@ ensures result == 0;
{
  int value = inherit(3, 1, 5, 9);
  assert(value == 9);
  printf("the root inherited %d\n", value);
  return 0;
}
