// A sorted list. A thread locks the next node before it unlocks the one that it has.
#include "set.h"
#include "sema.h"

#include <stdlib.h>
//@ #include <ghost_bags.gh>

//@ inductive bags = bags(int members, int gaps);

struct node {
  struct sema lock; // Guards `next` and `next->key`.
  int key;
  struct node *next;
};

struct set {
  struct node *head; // Its key is not used.
  //@ bags b;
  //@ int life;
  //@ predicate(list<int>) inv;
};

/*@
// The abstract set. No key lies in two gaps, or both in a gap and in the set.
fixpoint bool inside(int key, pair<int, int> gap) { return fst(gap) < key && key < snd(gap); }

predicate_ctor contents(bags b, predicate(list<int>) inv)() =
    ghost_bag<int>(b.members, ?keys) &*& inv(keys) &*& distinct(keys) == true &*&
    ghost_bag<pair<int, int> >(b.gaps, ?gaps) &*&
    forall_(int key; count(gaps, (inside)(key)) <= (mem(key, keys) ? 0 : 1));

// What comes with the pointer `next` of a node whose key is `low`: the gap up to the next key.
predicate link(bags b, int low, struct node *next, int high) =
    ghost_bag_handle(b.gaps, pair(low, high)) &*& successor(b, next, high);

predicate successor(bags b, struct node *n, int key) =
    n == 0 ? key == INT_MAX + 1 : n->key |-> key &*& malloc_block_node(n) &*&
        ghost_bag_handle(b.members, key) &*& access(b, n, _, key);

// Each node has an atomic space, which is empty once the cell `life` is false.
predicate_ctor node_state(bags b, struct node *n, int life, int low)() =
    [1/2]ghost_cell<bool>(life, ?alive) &*& !alive ? emp : sema(&n->lock, ?taken) &*&
    taken ? emp : n->next |-> ?next &*& link(b, low, next, _) &*& [1/4]ghost_cell(life, true);

// Keeps the node alive. There are two: the predecessor's, and that of whoever holds the lock.
predicate access(bags b, struct node *n, int life, int low;) =
    [1/4]ghost_cell(life, true) &*& [_]atomic_space(node_state(b, n, life, low)) &*&
    pointer_within_limits(&n->lock.taken) == true;

predicate set(struct set *s; predicate(list<int>) inv) =
    malloc_block_set(s) &*& s->b |-> ?b &*& s->inv |-> inv &*& atomic_space(contents(b, inv)) &*&
    s->head |-> ?head &*& head->key |-> _ &*& malloc_block_node(head) &*&
    s->life |-> ?life &*& access(b, head, life, INT_MIN - 1);
@*/

static struct node *node_create(int key, struct node *next)
//@ requires link(?b, ?low, next, _);
//@ ensures result->key |-> key &*& malloc_block_node(result) &*& access(b, result, _, low);
{
  struct node *n = malloc(sizeof *n);
  if (!n)
    abort();
  sema_init(&n->lock);
  n->key = key;
  n->next = next;
  //@ int life = create_ghost_cell(true);
  //@ create_atomic_space(node_state(b, n, life, low));
  //@ leak atomic_space(node_state(b, n, life, low));
  return n;
}

static void node_lock(struct node *n)
//@ requires [?share]access(?b, n, ?life, ?low);
//@ ensures [share + 1]access(b, n, life, low) &*& n->next |-> ?next &*& link(b, low, next, _);
{
  /*@
  predicate caller(bool holds) = [share / 4]ghost_cell(life, true) &*&
      !holds ? emp : [1/4]ghost_cell(life, true) &*& n->next |-> ?next &*& link(b, low, next, _);
  predicate rest(bool taken) = [1/2]ghost_cell(life, true) &*& caller(!taken);
  @*/
  //@ predicate() state = node_state(b, n, life, low);
  //@ produce_lemma_function_pointer_chunk sema_borrow(&n->lock, state, caller, rest)()
  //@     { open caller(false); };
  //@ produce_lemma_function_pointer_chunk sema_restore(&n->lock, state, caller, rest)() {};
  sema_acquire(&n->lock);
  //@ leak is_sema_borrow(_, _, _, _, _) &*& is_sema_restore(_, _, _, _, _);
}

static void node_unlock(struct node *n)
//@ requires access(?b, n, ?life, ?low) &*& n->next |-> ?next &*& link(b, low, next, _);
//@ ensures true;
{
  //@ atomically (node_state(b, n, life, low));
  sema_release(&n->lock);
}

// Frees a node that no thread can get to any more, and returns the next one.
static struct node *node_destroy(struct node *n)
//@ requires n->key |-> _ &*& malloc_block_node(n) &*& access(?b, n, ?life, ?low);
//@ ensures link(b, low, result, _);
{
  // A thread that came by earlier may still be here.
  node_lock(n);
  //@ atomically (node_state(b, n, life, low)) { ghost_cell_mutate(life, false); }
  //@ leak [1/2]ghost_cell(life, false);
  struct node *next = n->next;
  sema_destroy(&n->lock);
  free(n);
  return next;
}

// Returns the last node that comes before the key, locked.
static struct node *locate(struct node *head, int key)
//@ requires [?share]access(?b, head, ?life, INT_MIN - 1);
/*@ ensures [share]access(b, head, life, INT_MIN - 1) &*& result->next |-> ?next &*&
        link(b, ?low, next, ?high) &*& access(b, result, _, low) &*& low < key && key <= high; @*/
{
  struct node *n = head;
  node_lock(n);
  while (n->next && n->next->key < key)
  //@ invariant n->next |-> ?after &*& link(b, ?at, after, _) &*& access(b, n, _, at) &*& at < key;
  {
    struct node *next = n->next;
    node_lock(next);
    node_unlock(n);
    n = next;
  }
  return n;
}

struct set *set_create(void) {
  struct set *s = malloc(sizeof *s);
  if (!s)
    abort();
  /*@
  int members = create_ghost_bag<int>();
  int gaps = create_ghost_bag<pair<int, int> >();
  ghost_bag_add(gaps, pair(INT_MIN - 1, INT_MAX + 1));
  s->b = bags(members, gaps);
  s->inv = inv;
  create_atomic_space(contents(s->b, inv));
  close link(s->b, INT_MIN - 1, 0, INT_MAX + 1);
  @*/
  s->head = node_create(0, NULL);
  //@ assert access(_, _, ?life, _);
  //@ s->life = life;
  return s;
}

bool set_add(struct set *s, int key) {
  struct node *n = locate(s->head, key);
  //@ open link(?b, ?low, ?next, ?high);
  bool added = !n->next || n->next->key != key;
  /*@
  atomically (contents(b, inv)) {
    if (added) {
      ghost_bag_remove(b.gaps, pair(low, high));
      ghost_bag_add(b.gaps, pair(low, key));
      ghost_bag_add(b.gaps, pair(key, high));
      ghost_bag_add(b.members, key);
      close link(b, key, next, high);
    } else {
      ghost_bag_match(b.members, key);
    }
    perform_update();
  }
  @*/
  if (added)
    n->next = node_create(key, n->next);
  node_unlock(n);
  return added;
}

bool set_remove(struct set *s, int key) {
  struct node *n = locate(s->head, key);
  //@ open link(?b, ?low, _, ?high);
  bool removed = n->next && n->next->key == key;
  if (removed)
    n->next = node_destroy(n->next);
  /*@
  atomically (contents(b, inv)) {
    if (removed) {
      open link(b, key, _, ?beyond);
      ghost_bag_remove(b.members, key);
      ghost_bag_remove(b.gaps, pair(low, key));
      ghost_bag_remove(b.gaps, pair(key, beyond));
      ghost_bag_add(b.gaps, pair(low, beyond));
    } else {
      ghost_bag_match(b.gaps, pair(low, high));
    }
    perform_update();
  }
  @*/
  node_unlock(n);
  return removed;
}

void set_destroy(struct set *s) {
  //@ bags b = s->b;
  struct node *n = node_destroy(s->head);
  while (n)
  //@ invariant link(b, _, n, _);
  {
    n = node_destroy(n);
    //@ leak ghost_bag_handle<int>(b.members, _) &*& ghost_bag_handle<pair<int, int> >(b.gaps, _);
  }
  //@ dispose_atomic_space(contents(b, inv));
  //@ leak ghost_bag<int>(b.members, _) &*& ghost_bag<pair<int, int> >(b.gaps, _);
  //@ leak ghost_bag_handle<pair<int, int> >(b.gaps, _);
  free(s);
}
