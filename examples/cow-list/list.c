#include "list.h"

#include "spin.h"

#include <stdint.h>
#include <stdlib.h>

// A counted reference, from a list or from a node.
struct link {
  /*@ tracked @*/ struct node *to;
  //@ real share;
};

struct node {
  int value;
  struct link next;
  struct spin lock; // Guards the count alone.
  size_t references;
};

struct list {
  struct link head;
};

/*@
fixpoint real total(list<real> shares) {
    switch (shares) {
        case nil: return 0;
        case cons(first, rest): return first + total(rest);
    }
}

lemma void total_without(int at, list<real> shares)
    requires 0 <= at && at < length(shares);
    ensures total(remove_nth(at, shares)) == total(shares) - nth(at, shares) &*&
        length(shares) != 1 || total(shares) == nth(at, shares);
{
    switch (shares) {
        case nil:
        case cons(first, rest):
            if (at != 0) total_without(at - 1, rest);
            switch (rest) { case nil: case cons(second, others): }
    }
}

predicate null_link(struct link *l;) = l->to |-> 0 &*& l->share |-> _;

// A link owns a share of its node, and so a share of that share of the next one.
predicate link(struct link *l; list<int> values) =
    l->to |-> ?n &*&
    n == 0 ? l->share |-> _ &*& values == nil :
        [1/2]l->share |-> ?share &*& 0 < share &*& [share]node(n, values);

predicate node(struct node *n; list<int> values) =
    malloc_block_node(n) &*& spin(&n->lock, guarded(n)) &*&
    n->value |-> ?value &*& link(&n->next, ?rest) &*& values == cons(value, rest);

// The count is that of the links to the node. What these do not own of the node is here.
predicate counted(struct node *n, int count, list<int> values) =
    link_to_sources(n, ?links) &*& count == length(links) &*& n->references |-> count &*&
    [1/2]link_share_each(links, ?shares) &*& total(shares) < 1 &*&
    [1 - total(shares)]node(n, values);

// A node without a link cannot be unlocked, so it must be freed.
predicate_ctor guarded(struct node *n)() = counted(n, ?count, _) &*& 0 < count;

predicate locked(struct node *n, list<int> values) =
    spin_held(&n->lock, guarded(n)) &*& counted(n, _, values);

predicate list(struct list *l; list<int> values) = malloc_block_list(l) &*& link(&l->head, values);
@*/

// A new node is locked, and has no link to it.
static struct node *node_create(int value)
//@ requires true;
/*@ ensures malloc_block_node(result) &*& result->value |-> value &*& null_link(&result->next) &*&
        spin(&result->lock, guarded(result)) &*& spin_held(&result->lock, guarded(result)) &*&
        link_to_sources(result, nil) &*& result->references |-> 0; @*/
{
  struct node *n = malloc(sizeof *n);
  if (n == NULL)
    abort();
  n->value = value;
  n->next.to = NULL;
  n->references = 0;
  //@ close exists(guarded(n));
  spin_init(&n->lock);
  return n;
}

// Points `l` to a locked node, and unlocks that.
static void attach(struct link *l, struct node *n)
//@ requires null_link(l) &*& locked(n, ?values);
//@ ensures link(l, values);
{
  //@ assert [1/2]link_share_each(_, ?shares);
  if (n->references == SIZE_MAX)
    abort();
  n->references++;
  //@ l->share = (1 - total(shares)) / 2;
  l->to = n;
  spin_release(&n->lock);
}

// Points `l` to where `other` points.
static void attach_same(struct link *l, const struct link *other)
//@ requires null_link(l) &*& [?f]link(other, ?values);
//@ ensures link(l, values) &*& [f]link(other, values);
{
  struct node *n = other->to;
  if (n == NULL)
    return;
  //@ open [?g]node(n, values);
  spin_acquire(&n->lock);
  //@ close [g]node(n, values);
  //@ open counted(n, _, _);
  attach(l, n);
}

// Clears `l`, and frees the nodes that no other link leads to.
static void detach(struct link *l)
//@ requires link(l, ?values);
//@ ensures null_link(l);
{
  struct node *n = l->to;
  if (n == NULL)
    return;
  spin_acquire(&n->lock);
  //@ assert [1/2]link_share_each(?links, ?shares);
  //@ total_without(index_of(l, links), shares);
  l->to = NULL;
  if (--n->references > 0) {
    spin_release(&n->lock);
    return;
  }
  spin_destroy(&n->lock);
  detach(&n->next);
  free(n);
}

// Copies the nodes up to the changed one. The copy shares those after it.
static struct node *copy_set(const struct node *n, size_t index, int value)
//@ requires [?f]node(n, ?values);
//@ ensures [f]node(n, values) &*& locked(result, with_value(values, index, value));
{
  struct node *copy = node_create(index == 0 ? value : n->value);
  if (index == 0)
    attach_same(&copy->next, &n->next);
  else if (n->next.to != NULL)
    attach(&copy->next, copy_set(n->next.to, index - 1, value));
  return copy;
}

// Writes in place while the nodes are unshared. No other list leads to `l`.
static void set(struct link *l, size_t index, int value)
//@ requires link(l, ?values);
//@ ensures link(l, with_value(values, index, value));
{
  struct node *n = l->to;
  if (n == NULL)
    return;
  spin_acquire(&n->lock);
  if (n->references == 1) {
    //@ assert [1/2]link_share_each(?links, ?shares);
    //@ total_without(index_of(l, links), shares);
    if (index == 0)
      n->value = value;
    else
      set(&n->next, index - 1, value);
    spin_release(&n->lock);
  } else {
    // The link keeps the node alive and unchanged until it is copied.
    spin_release(&n->lock);
    struct node *copy = copy_set(n, index, value);
    detach(l);
    attach(l, copy);
  }
}

struct list *list_empty(void)
//@ requires true;
//@ ensures list(result, nil);
{
  struct list *l = malloc(sizeof *l);
  if (l == NULL)
    abort();
  l->head.to = NULL;
  return l;
}

struct list *list_copy(const struct list *l)
//@ requires [?f]list(l, ?values);
//@ ensures [f]list(l, values) &*& list(result, values);
{
  struct list *copy = list_empty();
  //@ if (copy->head.to != 0) open node(_, nil);
  attach_same(&copy->head, &l->head);
  return copy;
}

void list_insert(struct list *l, int value)
//@ requires list(l, ?values);
//@ ensures list(l, cons(value, values));
{
  struct node *n = node_create(value);
  attach_same(&n->next, &l->head);
  detach(&l->head);
  attach(&l->head, n);
}

void list_set(struct list *l, size_t index, int value)
//@ requires list(l, ?values);
//@ ensures list(l, with_value(values, index, value));
{
  set(&l->head, index, value);
}

int list_get(const struct list *l, size_t index)
//@ requires [?f]list(l, ?values) &*& index < length(values);
//@ ensures [f]list(l, values) &*& result == nth(index, values);
{
  const struct link *at = &l->head;
  int found = 0;
  for (;; index--)
  //@ requires [?g]link(at, ?rest) &*& index < length(rest);
  //@ ensures [g]link(old_at, rest) &*& found == nth(old_index, rest);
  {
    if (index == 0) {
      found = at->to->value;
      break;
    }
    at = &at->to->next;
  }
  return found;
}

size_t list_length(const struct list *l)
//@ requires [?f]list(l, ?values) &*& length(values) <= SIZE_MAX;
//@ ensures [f]list(l, values) &*& result == length(values);
{
  size_t count = 0;
  for (const struct link *at = &l->head; at->to != NULL; at = &at->to->next)
  //@ requires [?g]link(at, ?rest) &*& count + length(rest) <= SIZE_MAX;
  //@ ensures [g]link(old_at, rest) &*& count == old_count + length(rest);
  {
    count++;
  }
  return count;
}

void list_dispose(struct list *l)
//@ requires list(l, _);
//@ ensures true;
{
  detach(&l->head);
  free(l);
}
