// RUN: %verify %s
#include <stdlib.h>

struct node;
struct list { /*@ tracked @*/ struct node *head, *last; };
struct node { /*@ tracked @*/ struct node *next; int x; };

void retarget(struct node *a, struct node *c)
//@ requires a->next |-> ?b &*& node_next_sources(b, ?s) &*& node_next_sources(c, ?t);
//@ ensures a->next |-> c &*& node_next_sources(b, remove(a, s)) &*& node_next_sources(c, cons(a, t)) &*& !mem(a, t);
{
    a->next = c;
}

void either_may_be_null(struct node *a, struct node *c)
//@ requires a->next |-> ?b &*& (b == 0 ? emp : node_next_sources(b, _)) &*& c == 0 ? emp : node_next_sources(c, _);
//@ ensures a->next |-> c &*& (b == 0 ? emp : node_next_sources(b, _)) &*& c == 0 ? emp : node_next_sources(c, _);
{
    a->next = c;
}

void without_old_set(struct node *a)
//@ requires a->next |-> ?b;
//@ ensures a->next |-> 0;
{
    a->next = NULL; // expected-error {{needs all of 'node_next_sources' for its old target}}
}

void without_new_set(struct node *a, struct node *c)
//@ requires a->next |-> 0;
//@ ensures a->next |-> c;
{
    a->next = c; // expected-error {{[geist-tracked]}}
}

void half_of_the_set(struct node *a, struct node *c)
//@ requires a->next |-> 0 &*& [1/2]node_next_sources(c, _);
//@ ensures true;
{
    a->next = c; // expected-error {{[geist-tracked]}}
}

void half_of_the_field(struct node *a, struct node *c)
//@ requires [1/2]a->next |-> 0 &*& node_next_sources(c, _);
//@ ensures true;
{
    a->next = c; // expected-error {{[geist-permission]}}
}

struct node *fractions_read(struct node *a)
//@ requires [?f]a->next |-> ?b &*& [?g]node_next_sources(b, ?s);
//@ ensures [f]a->next |-> b &*& [g]node_next_sources(b, s) &*& result == b &*& mem(a, s) == true;
{
    return a->next;
}

void sources_differ(struct node *a, struct node *b)
//@ requires a->next |-> ?c &*& b->next |-> ?d;
//@ ensures a->next |-> c &*& b->next |-> d &*& a != b && a != 0;
{
}

void targets_differ(struct node *a, struct node *b)
//@ requires node_next_sources(a, ?s) &*& node_next_sources(b, ?t);
//@ ensures node_next_sources(a, s) &*& node_next_sources(b, t) &*& a != b && a != 0;
{
}

void same_target(struct node *a)
//@ requires a->next |-> ?b &*& node_next_sources(b, ?s);
//@ ensures a->next |-> b &*& node_next_sources(b, ?t) &*& length(t) == length(s);
{
    a->next = a->next;
}

void same_target_counts_once(struct node *a)
//@ requires a->next |-> ?b &*& node_next_sources(b, ?s);
//@ ensures a->next |-> b &*& node_next_sources(b, ?t) &*& length(t) == length(s) + 1; // expected-error {{[geist-postcondition]}}
{
    a->next = a->next;
}

void self_loop(void)
//@ requires true;
//@ ensures true;
{
    struct node *a = malloc(sizeof *a);
    if (a == NULL) abort();
    a->next = a;
    //@ assert node_next_sources(a, {a});
    a->next = NULL;
    free(a);
}

void two_fields(struct list *l, struct node *n)
//@ requires l->head |-> 0 &*& l->last |-> _ &*& list_head_sources(n, nil) &*& list_last_sources(n, nil);
//@ ensures l->head |-> 0 &*& l->last |-> n &*& list_head_sources(n, nil) &*& list_last_sources(n, {l});
{
    l->head = n;
    l->last = l->head;
    l->head = NULL;
}

void set_of_the_other_field(struct list *l, struct node *n)
//@ requires l->head |-> 0 &*& list_last_sources(n, nil);
//@ ensures true;
{
    l->head = n; // expected-error {{[geist-tracked]}}
}

void increment(struct node *a)
//@ requires a->next |-> ?b &*& pointer_within_limits(b) && pointer_within_limits(b + 1) &*& node_next_sources(b, {a}) &*& node_next_sources(b + 1, nil);
//@ ensures a->next |-> b + 1 &*& node_next_sources(b, nil) &*& node_next_sources(b + 1, {a});
{
    a->next++;
}

void increment_without_set(struct node *a)
//@ requires a->next |-> ?b &*& pointer_within_limits(b) && pointer_within_limits(b + 1) &*& node_next_sources(b, {a});
//@ ensures true;
{
    a->next++; // expected-error {{[geist-tracked]}}
}

int unsequenced(struct node *a, struct node *c)
//@ requires a->next |-> 0 &*& node_next_sources(c, _);
//@ ensures a->next |-> c &*& node_next_sources(c, _);
{
    return a->next == (a->next = c); // expected-error {{[geist-unsequenced]}}
}

void written_twice(struct node *a, struct node *c)
//@ requires a->next |-> 0 &*& node_next_sources(c, _);
//@ ensures a->next |-> c &*& node_next_sources(c, _);
{
    a->next = a->next = c; // expected-error {{[geist-unsequenced]}}
}

//@ predicate counted(struct node *n, int count) = node_next_sources(n, ?s) &*& count == length(s);
//@ predicate chain(struct node *n) = n->next |-> ?next &*& next == 0 ? emp : counted(next, _);

void inside_predicates(struct node *a, struct node *c)
//@ requires a->next |-> 0 &*& counted(c, ?n);
//@ ensures chain(a);
{
    a->next = c;
    //@ assert counted(c, n + 1);
}

void not_a_member(struct node *a, struct node *c)
//@ requires a->next |-> ?b &*& node_next_sources(c, ?s);
//@ ensures a->next |-> b &*& node_next_sources(c, s) &*& mem(a, s) == true; // expected-error {{[geist-postcondition]}}
{
}

void wildcard_is_unlinked(struct node *a)
//@ requires a->next |-> ?b;
//@ ensures a->next |-> _; // expected-error {{the tracked field 'next' may be in its target's set}}
{
}

void leaked(struct node *a)
//@ requires a->next |-> ?b;
//@ ensures true;
{
} // expected-error {{'a->next |-> b' is leaked}}

struct node *not_owned(struct node *a)
//@ requires true;
//@ ensures true;
{
    return a->next; // expected-error {{cannot read 'a->next': this thread does not own it [geist-permission]}}
}

void atomic_store(struct node *a, struct node *c)
//@ requires a->next |-> 0;
//@ ensures a->next |-> c;
{
    __atomic_store_n(&a->next, c, __ATOMIC_SEQ_CST); // expected-error {{[geist-tracked]}}
}

// The target's type need not be complete.
struct hidden;
struct user { /*@ tracked @*/ struct hidden *open; /*@ tracked struct hidden *seen; @*/ };

void use(struct user *u, struct hidden *h)
//@ requires u->open |-> _ &*& u->seen |-> _ &*& user_open_sources(h, ?s) &*& user_seen_sources(h, ?t);
//@ ensures u->open |-> h &*& u->seen |-> h &*& user_open_sources(h, cons(u, s)) &*& user_seen_sources(h, cons(u, t));
{
    u->open = h;
    //@ u->seen = h;
}

/*@
lemma void ghost_without_set(struct user *u, struct hidden *h)
    requires u->seen |-> 0 &*& h != 0;
    ensures true;
{
    u->seen = h;
}
@*/
// expected-error@-3 {{[geist-tracked]}}
