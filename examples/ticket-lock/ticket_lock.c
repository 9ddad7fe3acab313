#include "ticket_lock.h"

#include <limits.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
//@ #include <ghost_cells.gh>

// The ghost fields count without wrapping.
struct ticket_lock {
  atomic_uint next;
  atomic_uint serving;
  //@ int drawn;
  //@ int served;
  //@ bool busy;
  //@ box id;
};

/*@
#define NUMBERS (UINT_MAX + 1)
#define SHARE (1r / TICKET_LOCK_USERS)

fixpoint bool all_below(list<int> tickets, int bound) {
  switch (tickets) {
    case nil: return true;
    case cons(ticket, rest): return ticket < bound && all_below(rest, bound);
  }
}

lemma void bound_is_unused(list<int> tickets, int bound)
  requires all_below(tickets, bound) == true;
  ensures !mem(bound, tickets) && all_below(tickets, bound + 1);
{
  switch (tickets) { case nil: case cons(ticket, rest): bound_is_unused(rest, bound); }
}

// Each thread in the queue has left a deposit, a fraction of the ghost cell `seats`.
box_class queue(struct ticket_lock *l, int seats, predicate() guarded) framed {
  invariant l->drawn |-> ?drawn &*& l->served |-> ?served &*& l->busy |-> ?busy &*&
      l->next |-> drawn % NUMBERS &*& l->serving |-> served % NUMBERS &*&
      0 <= served &*& served <= drawn &*& (busy ? served < drawn : guarded()) &*&
      [1/2 + (drawn - served) * SHARE / 2]ghost_cell(seats, unit) &*&
      queue_turn_dispenser(this, ?issued) &*& all_below(issued, drawn) == true;

  action draw(); ensures drawn == old_drawn + 1 && issued == cons(old_drawn, old_issued);
  action permbased turn(int ticket);
    ensures old_served == ticket && served == (busy ? ticket : ticket + 1);

  handle_predicate waiting(int ticket) {
    invariant queue_turn(this, ticket) &*& served + (busy ? 1 : 0) <= ticket &*& ticket < drawn;
  }
  handle_predicate holding(int ticket) {
    invariant queue_turn(this, ticket) &*& served == ticket &*& busy;
  }
}

predicate lock_box(struct ticket_lock *l; box id, int seats, predicate() guarded) =
    malloc_block_ticket_lock(l) &*& l->id |-> id &*& queue(id, l, seats, guarded);

predicate ticket_lock(struct ticket_lock *l; predicate() guarded) =
    lock_box(l, _, ?seats, guarded) &*& [1/2]ghost_cell(seats, unit);

predicate ticket_lock_held(struct ticket_lock *l, predicate() guarded) =
    [SHARE]lock_box(l, ?id, _, guarded) &*& holding(_, id, _);
@*/

struct ticket_lock *ticket_lock_create(void) {
  struct ticket_lock *l = malloc(sizeof *l);
  if (!l)
    abort();
  atomic_init(&l->next, 0);
  atomic_init(&l->serving, 0);
  //@ l->drawn = l->served = 0;
  //@ l->busy = false;
  //@ int seats = create_ghost_cell(unit);
  //@ create_box id = queue(l, seats, guarded);
  //@ l->id = id;
  return l;
}

void ticket_lock_acquire(struct ticket_lock *l) {
  //@ assert [SHARE]lock_box(l, ?id, ?seats, guarded);
  /*@
  consuming_box_predicate queue(id, l, seats, guarded) perform_action draw() {
    step();
    int ticket = l->drawn++;
    assert queue_turn_dispenser(id, ?issued);
    bound_is_unused(issued, ticket);
    action_permission1_split(queue_turn_dispenser, queue_turn, id, ticket);
  } producing_fresh_handle_predicate waiting(ticket);
  @*/
  unsigned mine = atomic_fetch_add(&l->next, 1);
  /*@
  consuming_box_predicate queue(id, l, seats, guarded)
  consuming_handle_predicate waiting(?h, ticket) perform_action turn(ticket) {
    step();
    // The queue is too short for two of its numbers to be the same.
    ghost_cell_fraction_info<unit>(seats);
    if (result == mine) l->busy = true;
  } producing_handle_predicate if (result == mine) holding(h, ticket) else waiting(h, ticket);
  @*/
  while (atomic_load(&l->serving) != mine)
  //@ invariant [SHARE]lock_box(l, id, seats, guarded) &*& waiting(_, id, ticket);
  {
    sched_yield();
  }
}

void ticket_lock_release(struct ticket_lock *l) {
  //@ assert holding(?h, ?id, ?ticket);
  /*@
  consuming_box_predicate queue(id, l, _, guarded) consuming_handle_predicate holding(h, ticket)
  perform_action turn(ticket) { step(); l->served++; l->busy = false; }
  @*/
  atomic_fetch_add(&l->serving, 1);
  //@ leak queue_turn(id, ticket);
}

void ticket_lock_destroy(struct ticket_lock *l) {
  //@ open lock_box(l, ?id, ?seats, guarded);
  //@ dispose_box queue(id, l, seats, guarded);
  // No deposit is missing, so the queue is empty.
  //@ ghost_cell_fraction_info<unit>(seats);
  //@ leak ghost_cell(seats, unit) &*& queue_turn_dispenser(id, _);
  free(l);
}
