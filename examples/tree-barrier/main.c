// A thread for each node of a lopsided tree meets the others at the barrier, round after round.
#include "barrier.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define THREADS 6
#define ROUNDS 50

static atomic_int arrivals;
//@ predicate counted() = arrivals |-> ?count;

static struct node *grow(int size)
//@ requires true;
//@ ensures team(result, 0, _) &*& size <= 0 || result != 0;
{
  if (size <= 0)
    return NULL;
  struct node *left = grow(size / 2);
  struct node *right = grow(size - 1 - (size / 2));
  return barrier_create(left, right);
}

static void meet(struct node *n)
//@ requires member(n, ?parent, ?l, ?r) &*& [_]atomic_space(counted);
//@ ensures member(n, parent, l, r);
{
  for (int round = 1; round <= ROUNDS; round++) {
    //@ atomically (counted);
    atomic_fetch_add(&arrivals, 1);
    barrier_wait(n);
    // That nobody leaves before all have arrived is tested here, and not proved.
    //@ atomically (counted);
    if (atomic_load(&arrivals) < round * THREADS)
      abort();
  }
}

// The thread of a node starts those of its children.
static void *run(void *node)
//@ requires team(node, ?parent, ?s) &*& node != 0 &*& [_]atomic_space(counted);
//@ ensures team(node, parent, s);
{
  struct node *n = node;
  pthread_t left;
  pthread_t right;
  if (n->left && pthread_create(&left, NULL, run, n->left) != 0)
    abort();
  if (n->right && pthread_create(&right, NULL, run, n->right) != 0)
    abort();
  meet(n);
  if (n->left)
    pthread_join(left, NULL);
  if (n->right)
    pthread_join(right, NULL);
  return NULL;
}

int main(void)
//@ requires module(main, true);
//@ ensures result == 0;
{
  //@ open_module();
  //@ create_atomic_space(counted);
  //@ leak atomic_space(counted);
  struct node *root = grow(THREADS);
  run(root);
  barrier_destroy(root);
  //@ atomically (counted);
  int total = atomic_load(&arrivals);
  printf("%d threads arrived %d times in %d rounds\n", THREADS, total, ROUNDS);
  return 0;
}
