// RUN: %verify %s
#include <stddef.h>

struct node {
    /*@ tracked @*/ struct node *parent;
    int x;
    //@ int weight;
};

int read_member(struct node *a)
//@ requires [?f]node_x_each(?s, ?xs) &*& mem(a, s) == true;
//@ ensures [f]node_x_each(s, xs) &*& min_of(xs) <= result && result <= max_of(xs);
{
    return a->x;
}

int read_leaked(struct node *a)
//@ requires [_]node_x_each(?s, ?xs) &*& mem(a, s) == true;
//@ ensures result == nth(index_of(a, s), xs);
{
    return a->x;
}

int read_stranger(struct node *a)
//@ requires node_x_each(?s, ?xs);
//@ ensures node_x_each(s, xs);
{
    return a->x; // expected-error {{[geist-permission]}}
}

void write_member(struct node *a, int x)
//@ requires node_x_each(?s, ?xs) &*& [?f]a->parent |-> ?p &*& [?g]node_parent_sources(p, s);
/*@ ensures node_x_each(s, ?ys) &*& [f]a->parent |-> p &*& [g]node_parent_sources(p, s) &*&
        sum_of(ys) == sum_of(xs) - nth(index_of(a, s), xs) + x; @*/
{
    a->x = x;
}

void write_with_halves(struct node *a, int x)
//@ requires [1/2]node_x_each(?s, ?xs) &*& [1/2]a->x |-> ?old &*& mem(a, s) && old <= x;
//@ ensures [1/2]node_x_each(s, ?ys) &*& [1/2]a->x |-> x &*& max_of(ys) == (max_of(xs) < x ? x : max_of(xs));
{
    a->x = x;
}

void lower(struct node *a, int x)
//@ requires [1/2]node_x_each(?s, ?xs) &*& [1/2]a->x |-> ?old &*& mem(a, s) && x <= old;
//@ ensures [1/2]node_x_each(s, ?ys) &*& [1/2]a->x |-> x &*& min_of(ys) == (x < min_of(xs) ? x : min_of(xs));
{
    a->x = x;
}

void lowering_may_change_the_maximum(struct node *a, int x)
//@ requires [1/2]node_x_each(?s, ?xs) &*& [1/2]a->x |-> ?old &*& mem(a, s) && x <= old;
//@ ensures [1/2]node_x_each(s, ?ys) &*& [1/2]a->x |-> x &*& max_of(ys) == max_of(xs); // expected-error {{[geist-postcondition]}}
{
    a->x = x;
}

void second_greatest_takes_over(struct node *a, struct node *b)
//@ requires node_x_each({a, b}, {9, 4});
//@ ensures node_x_each({a, b}, ?ys) &*& max_of(ys) == 4 && min_of(ys) == 2 && product_of(ys) == 8 && average_of(ys) == 3;
{
    a->x = 2;
}

void write_with_one_half(struct node *a)
//@ requires [1/2]node_x_each(?s, _) &*& mem(a, s) == true;
//@ ensures [1/2]node_x_each(s, _);
{
    a->x = 1; // expected-error {{[geist-permission]}}
}

int unsequenced(struct node *a)
//@ requires node_x_each(?s, _) &*& mem(a, s) == true;
//@ ensures node_x_each(s, _);
{
    return a->x == (a->x = 1); // expected-error {{[geist-unsequenced]}}
}

/*@
predicate children(struct node *p, int total) =
    node_parent_sources(p, ?s) &*& [1/2]node_weight_each(s, ?ws) &*& total == sum_of(ws);

lemma void ghost_field(struct node *a)
    requires [?f]a->parent |-> ?p &*& children(p, ?total) &*& [1/2]a->weight |-> ?w;
    ensures [f]a->parent |-> p &*& children(p, total + 1) &*& [1/2]a->weight |-> w + 1;
{
    a->weight = a->weight + 1;
}

lemma void by_hand(struct node *a)
    requires node_x_each(?s, ?xs) &*& mem(a, s) == true;
    ensures node_x_each(s, xs);
{
    node_x_take(a, s, 1);
    assert a->x |-> ?x &*& node_x_each(remove(a, s), ?others) &*& sum_of(xs) == x + sum_of(others);
    node_x_put(a, s, xs, 1);
}
@*/

void move(struct node *a, struct node *q)
//@ requires a->parent |-> ?p &*& [1/2]a->weight |-> ?w &*& children(p, ?m) &*& children(q, ?n);
//@ ensures a->parent |-> q &*& [1/2]a->weight |-> w &*& children(p, m - w) &*& children(q, n + w);
{
    a->parent = q;
}

void join_then_leave(struct node *a, struct node *b, struct node *p)
//@ requires a->parent |-> 0 &*& a->x |-> ?x &*& b->parent |-> p &*& node_parent_sources(p, ?s) &*& node_x_each(s, ?xs);
/*@ ensures a->parent |-> p &*& b->parent |-> 0 &*& b->x |-> ?y &*& node_parent_sources(p, ?t) &*&
        node_x_each(t, ?ys) &*& sum_of(ys) == sum_of(xs) + x - y; @*/
{
    a->parent = p;
    b->parent = NULL;
}
