// The small listings of the thesis that docs/tracked-fields.md credits, with no hint or lemma call.
// RUN: %verify %s

// It all erases.
// RUN: %clang -O0 -c %s -o %t.plain.o && %geist -Werror -O0 -c %s -o %t.o && cmp %t.o %t.plain.o
// RUN: %clang -O2 -g -c %s -o %t.plain.o && %geist -Werror -O2 -g -c %s -o %t.o && cmp %t.o %t.plain.o
// RUN: rm -rf %t.erased && %geist-erase %s -o %t.erased && not grep '_source[s]' %t.erased/thesis.c
// RUN: %clang -Wall -Werror -c %t.erased/thesis.c -o %t.o

// expected-no-diagnostics
#include <stdlib.h>

struct b { int unused; };
struct a { /*@ tracked @*/ struct b *x; };

void listing_3_1(struct a *self, struct b *new_x)
//@ requires self->x |-> ?old &*& a_x_sources(old, _) &*& a_x_sources(new_x, _);
//@ ensures self->x |-> new_x &*& a_x_sources(old, _) &*& a_x_sources(new_x, _);
{
    self->x = new_x;
    //@ assert a_x_sources(new_x, ?set) &*& mem(self, set) == true;
}

struct node {
    //@ tracked
    struct node *next;
    int x;
};

void listing_3_6(struct node *self)
//@ requires self->next |-> 0;
//@ ensures self->next |-> 0;
{
    struct node *x = malloc(sizeof *x);
    if (x == NULL) abort();
    //@ assert node_next_sources(x, ?before) &*& length(before) == 0;
    self->next = x;
    //@ assert node_next_sources(x, ?after) &*& length(after) == 1;
    self->next = NULL;
    free(x);
}

void listing_3_7(struct node *self)
//@ requires self->next |-> 0 &*& self->x |-> 42;
//@ ensures self->next |-> 0 &*& self->x |-> 24;
{
    struct node *new_node = malloc(sizeof *new_node);
    if (new_node == NULL) abort();
    self->next = new_node;
    //@ assert node_next_sources(new_node, ?set) &*& node_x_each(set, ?before) &*& sum_of(before) == 42;
    self->x = 24;
    //@ assert node_x_each(set, ?after) &*& sum_of(after) == 24;
    self->next = NULL;
    free(new_node);
}

// Listing 3.11.
struct mama { int unused; };
struct lala {
    //@ tracked struct mama *x;
    int n;
};

void reversibility_1(struct mama *self, struct lala *z)
//@ requires z->x |-> self &*& lala_x_sources(self, ?set);
//@ ensures z->x |-> self &*& lala_x_sources(self, set) &*& mem(z, set) == true;
{
}

void reversibility_2(struct mama *self, struct lala *z)
//@ requires z->x |-> ?x &*& lala_x_sources(self, ?set) &*& mem(z, set) == true;
//@ ensures z->x |-> self &*& lala_x_sources(self, set);
{
}

void empty_set_cardinality(struct mama *self, struct lala *r)
//@ requires lala_x_sources(self, ?set) &*& mem(r, set) == true;
//@ ensures lala_x_sources(self, set) &*& length(set) > 0;
{
}

void unit_set_sum(struct mama *self, struct lala *z)
/*@ requires lala_x_sources(self, ?set) &*& mem(z, set) == true &*& [?f]z->n |-> ?n &*&
        [?g]lala_n_each(set, ?ns) &*& sum_of(ns) != n; @*/
//@ ensures lala_x_sources(self, set) &*& [f]z->n |-> n &*& [g]lala_n_each(set, ns) &*& length(set) > 1;
{
}

void other_axioms(struct mama *self, struct lala *y, struct lala *z)
//@ requires [?e]lala_x_sources(self, ?set) &*& [?f]z->n |-> ?n &*& [?g]lala_n_each(set, ?ns);
//@ ensures [e]lala_x_sources(self, set) &*& [f]z->n |-> n &*& [g]lala_n_each(set, ns);
{
    //@ assert 0 <= length(set);
    //@ if (length(set) == 0) assert !mem(z, set) && sum_of(ns) == 0 && product_of(ns) == 1;
    /*@ if (length(set) == 1 && mem(z, set)) {
        assert !mem(y, set) || y == z;
        assert sum_of(ns) == n && max_of(ns) == n && min_of(ns) == n;
        assert product_of(ns) == n && average_of(ns) == n;
    } @*/
}
