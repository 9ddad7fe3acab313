#include "stack.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

struct node {
  struct node *next; // Others may read it even after the pop, so retiring has a link of its own.
  struct node *next_retired;
  int value;
};

struct stack {
  _Atomic(struct node *) top;
  _Atomic(struct node *) hazard[STACK_USERS]; // The node that each user may be reading.
  struct node *retired[STACK_USERS];          // What each has popped, and not yet freed.
  //@ int id;
  //@ predicate(list<int>) inv;
};

//@ #include "hazards.gh"

/*@
predicate node(int id, struct node *n, struct node *next, int value) =
    malloc_block_node(n) &*& n->value |-> value &*& [1/2]n->next |-> next &*&
    each(claim(id, n), 0, STACK_USERS);

predicate chain(int id, struct node *n, list<int> values) =
    n == 0 ? values == nil : node(id, n, ?next, ?value) &*& n->next_retired |-> _ &*&
        chain(id, next, ?rest) &*& values == cons(value, rest);

predicate retired(int id, struct node *n) =
    n == 0 ? emp : node(id, n, _, _) &*& n->next_retired |-> ?next &*& retired(id, next);

predicate_ctor contents(struct stack *s, int id, predicate(list<int>) inv)() =
    s->top |-> ?top &*& chain(id, top, ?values) &*& inv(values);

predicate hazards(struct stack *s, int id;) = atomic_space_at(slots(s, id), 1);

predicate stack(struct stack *s; int id, predicate(list<int>) inv) =
    malloc_block_stack(s) &*& s->id |-> id &*& s->inv |-> inv &*&
    atomic_space(contents(s, id, inv)) &*& hazards(s, id);

predicate guard(struct stack *s, int id, int me, struct node *hazard, struct node *n) =
    0 <= me &*& me < STACK_USERS &*& [1/2]s->hazard[me] |-> hazard &*& [1/2]reading(id, me, n);

predicate stack_user(struct stack *s, int id, int me) =
    guard(s, id, me, 0, 0) &*& s->retired[me] |-> ?list &*& retired(id, list);
@*/

struct stack *stack_create(void) {
  struct stack *s = malloc(sizeof *s);
  if (!s)
    abort();
  //@ int id = create_ghost_cell_family<key>();
  for (int i = STACK_USERS - 1; i >= 0; i--)
  /*@ invariant -1 <= i &*& i < STACK_USERS &*& s->hazard[..i + 1] |-> _ &*&
          s->retired[..i + 1] |-> _ &*& ghost_cell_family<key>(id, ?keys) &*&
          forall_(int k; k > i || !mem(reading_key(k), keys) && !mem(debts_key(k), keys)) &*&
          each(slot(s, id), i + 1, STACK_USERS) &*& stack_users(s, id, i + 1); @*/
  {
    atomic_init(&s->hazard[i], NULL);
    s->retired[i] = NULL;
    //@ int bag = create_ghost_bag<struct node *>();
    //@ ghost_cell_family_add_member(id, reading_key(i), (struct node *)0);
    //@ ghost_cell_family_add_member(id, debts_key(i), bag);
    //@ leak debts(id, i, bag);
  }
  atomic_init(&s->top, NULL);
  //@ s->id = id;
  //@ s->inv = inv;
  //@ leak ghost_cell_family<key>(id, _);
  //@ create_atomic_space(contents(s, id, inv));
  //@ create_atomic_space_at(slots(s, id), 1);
  return s;
}

// Announces `seen`. If that is still the top, returns it, and nobody frees it before `unprotect`.
// Otherwise returns null.
static struct node *protect(struct stack *s, int me, struct node *seen)
//@ requires [?f]stack(s, ?id, ?inv) &*& guard(s, id, me, 0, 0);
/*@ ensures [f]stack(s, id, inv) &*& guard(s, id, me, seen, result) &*&
        result == 0 ? emp : share(result); @*/
{
  //@ atomically (slots(s, id), 1) { pick(slot(s, id), me); step(); put_back(slot(s, id), 0, me); }
  atomic_store(&s->hazard[me], seen);
  /*@
  atomically (contents(s, id, inv)) {
    step();
    if (result != 0 && (uintptr_t)result == (uintptr_t)seen) atomically (slots(s, id), 1) {
      open chain(id, result, _);
      pick(slot(s, id), me);
      pick(claim(id, result), me);
      open slot(s, id)(me);
      collect(id, me, result);
      open account(?bag, 0);
      ghost_bag_add(bag, result);
      ghost_cell_family_mutate_member(id, reading_key(me), result);
      close exists(true);
      put_back(claim(id, result), 0, me);
      put_back(slot(s, id), 0, me);
    }
  }
  @*/
  struct node *top = atomic_load(&s->top);
  // Not `seen`: its node may have been freed, and the address given to this one.
  return top == seen ? top : NULL;
}

static void unprotect(struct stack *s, int me)
//@ requires [?f]hazards(s, ?id) &*& guard(s, id, me, _, ?n) &*& n == 0 ? emp : share(n);
//@ ensures [f]hazards(s, id) &*& guard(s, id, me, 0, 0);
{
  /*@
  atomically (slots(s, id), 1) {
    pick(slot(s, id), me);
    step();
    open account(_, n);
    ghost_cell_family_mutate_member(id, reading_key(me), (struct node *)0);
    put_back(slot(s, id), 0, me);
  }
  @*/
  atomic_store(&s->hazard[me], NULL);
}

// Scans the hazard pointers. If none is `n`, the caller has all of that node.
static bool is_protected(struct stack *s, struct node *n)
//@ requires [?f]hazards(s, ?id) &*& node(id, n, ?next, ?value);
/*@ ensures [f]hazards(s, id) &*& result ? node(id, n, next, value) :
        malloc_block_node(n) &*& n->value |-> value &*& n->next |-> next; @*/
{
  //@ open node(id, n, next, value);
  for (int i = 0; i < STACK_USERS; i++)
  /*@ invariant 0 <= i &*& i <= STACK_USERS &*& [f]hazards(s, id) &*&
          [1/2 + i * SHARE]n->next |-> next &*& each(claim(id, n), i, STACK_USERS); @*/
  {
    /*@
    atomically (slots(s, id), 1) {
      pick(slot(s, id), i);
      step();
      if ((uintptr_t)result != (uintptr_t)n) collect(id, i, n); else make_claims(id, n, i);
      put_back(slot(s, id), 0, i);
    }
    @*/
    if (atomic_load(&s->hazard[i]) == n)
      return true;
  }
  return false;
}

// Frees the nodes of `list` that nobody protects, and returns the others.
static struct node *reclaim(struct stack *s, struct node *list)
//@ requires [?f]hazards(s, ?id) &*& retired(id, list);
//@ ensures [f]hazards(s, id) &*& retired(id, result);
{
  struct node *kept = NULL;
  while (list)
  //@ invariant [f]hazards(s, id) &*& retired(id, list) &*& retired(id, kept);
  {
    struct node *n = list;
    list = n->next_retired;
    if (is_protected(s, n)) {
      n->next_retired = kept;
      kept = n;
    } else {
      free(n);
    }
  }
  return kept;
}

void stack_push(struct stack *s, int me, int value) {
  struct node *n = malloc(sizeof *n);
  if (!n)
    abort();
  n->value = value;
  bool pushed = false;
  while (!pushed)
  /*@ invariant [f]stack(s, id, inv) &*& stack_user(s, id, me) &*& pushed ? update_done(_) :
          update_pending() &*& malloc_block_node(n) &*& n->value |-> value &*&
          n->next |-> _ &*& n->next_retired |-> _; @*/
  {
    //@ atomically (contents(s, id, inv));
    struct node *seen = atomic_load(&s->top);
    // Without protection, `n->next` could end up as a pointer to a freed node at the top's address.
    struct node *top = protect(s, me, seen);
    n->next = top;
    struct node *expected = top;
    /*@
    atomically (contents(s, id, inv)) {
      assert s->top |-> ?current;
      step();
      if (result) {
        if (top != 0) pointer_fractions_same_address(&current->next, &top->next);
        make_claims(id, n, STACK_USERS);
        perform_update();
      }
    }
    @*/
    pushed = atomic_compare_exchange_weak(&s->top, &expected, n);
    unprotect(s, me);
  }
}

bool stack_pop(struct stack *s, int me, int *value) {
  for (;;)
  /*@ invariant [f]stack(s, id, inv) &*& stack_user(s, id, me) &*& *value |-> _ &*&
          update_pending(); @*/
  {
    //@ atomically (contents(s, id, inv)) { step(); if (result == 0) perform_update(); }
    struct node *seen = atomic_load(&s->top);
    if (!seen)
      return false;
    struct node *top = protect(s, me, seen);
    bool popped = false;
    if (top) {
      struct node *next = top->next;
      struct node *expected = top;
      /*@
      atomically (contents(s, id, inv)) {
        assert s->top |-> ?current;
        step();
        if (result) {
          open chain(id, current, _);
          // No ABA: the share keeps the address taken, and `next` as it was.
          pointer_fractions_same_address(&current->next, &top->next);
          perform_update();
        }
      }
      @*/
      popped = atomic_compare_exchange_weak(&s->top, &expected, next);
    }
    unprotect(s, me);
    if (popped) {
      *value = top->value;
      top->next_retired = s->retired[me];
      s->retired[me] = reclaim(s, top);
      return true;
    }
  }
}

// Waits until nobody protects a node of `list`. That takes no time once all users are idle.
static void reclaim_all(struct stack *s, struct node *list)
//@ requires hazards(s, ?id) &*& retired(id, list);
//@ ensures hazards(s, id);
{
  while (list)
  //@ invariant hazards(s, id) &*& retired(id, list);
  {
    list = reclaim(s, list);
  }
}

void stack_destroy(struct stack *s) {
  //@ dispose_atomic_space(contents(s, id, inv));
  struct node *top = atomic_load(&s->top);
  while (top)
  //@ invariant hazards(s, id) &*& chain(id, top, _);
  {
    struct node *n = top;
    top = n->next;
    n->next_retired = NULL;
    reclaim_all(s, n);
  }
  for (int i = 0; i < STACK_USERS; i++)
  /*@ invariant 0 <= i &*& i <= STACK_USERS &*& hazards(s, id) &*& stack_users(s, id, i) &*&
          [1/2]s->hazard[..i] |-> _ &*& s->retired[..i] |-> _; @*/
  {
    reclaim_all(s, s->retired[i]);
    //@ leak [1/2]reading(id, i, _);
  }
  /*@
  dispose_atomic_space_at(slots(s, id), 1);
  for (int i = 0; i < STACK_USERS; i++)
    invariant 0 <= i &*& i <= STACK_USERS &*& each(slot(s, id), i, STACK_USERS) &*&
        s->hazard[..i] |-> _ &*& [1/2]s->hazard[i..STACK_USERS] |-> _;
  {
    open slot(s, id)(i);
    leak [1/2]reading(id, i, _) &*& account(_, _);
  }
  @*/
  free(s);
}
