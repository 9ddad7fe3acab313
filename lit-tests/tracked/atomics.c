// RUN: %verify %s
#include <stdatomic.h>

struct node { /*@ tracked @*/ struct node *parent; _Atomic int users; };

void builtin_store(struct node *a, struct node *b)
//@ requires a->parent |-> 0 &*& node_parent_sources(b, _);
//@ ensures a->parent |-> b &*& node_parent_sources(b, _);
{
    __atomic_store_n(&a->parent, b, __ATOMIC_SEQ_CST); // expected-error {{[geist-tracked]}}
}

void builtin_result(struct node *a, struct node **p)
//@ requires a->parent |-> 0 &*& *p |-> 0;
//@ ensures a->parent |-> 0 &*& *p |-> 0;
{
    __atomic_load(p, &a->parent, __ATOMIC_SEQ_CST); // expected-error {{[geist-tracked]}}
}

void link_to_loaded(struct node *a, struct node *b)
//@ requires a->parent |-> 0 &*& b->parent |-> 0;
//@ ensures a->parent |-> 0 &*& b->parent |-> 0;
{
    struct node *_Atomic slot;
    atomic_init(&slot, b->parent);
    a->parent = atomic_load(&slot);
}

int load_member(struct node *a)
//@ requires [?f]node_users_each(?s, ?xs) &*& mem(a, s) == true;
//@ ensures [f]node_users_each(s, xs) &*& result <= max_of(xs);
{
    return atomic_load(&a->users);
}

void count_member(struct node *a)
//@ requires node_users_each(?s, ?xs) &*& mem(a, s) && max_of(xs) < 9;
//@ ensures node_users_each(s, ?ys) &*& sum_of(ys) == sum_of(xs) + 1;
{
    atomic_fetch_add(&a->users, 1);
}

void stale_sum(struct node *a)
//@ requires node_users_each(?s, ?xs) &*& mem(a, s) == true;
//@ ensures node_users_each(s, ?ys) &*& sum_of(ys) == sum_of(xs); // expected-error {{[geist-postcondition]}}
{
    a->users = 1;
}

void store_with_a_half(struct node *a)
//@ requires [1/2]node_users_each(?s, _) &*& mem(a, s) == true;
//@ ensures [1/2]node_users_each(s, _);
{
    atomic_store(&a->users, 1); // expected-error {{[geist-permission]}}
}

void link_in_one_step(struct node *a, struct node *b)
//@ requires a->parent |-> 0 &*& node_parent_sources(b, _);
//@ ensures a->parent |-> b &*& node_parent_sources(b, _);
//@ atomic;
{
    a->parent = b; // expected-error {{[geist-atomicity]}}
}
