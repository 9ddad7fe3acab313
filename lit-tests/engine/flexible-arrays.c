// RUN: %verify %s
#include <stddef.h>
#include <stdlib.h>

struct vector { int length; int items[]; };
struct tagged { long id; char tag; char text[]; };

/*@
predicate vector(struct vector *v; list<int> values) =
    v->length |-> ?n &*& v->items[0..n] |-> values &*& malloc_block_vector(v, n);
@*/

struct vector *create(int n)
//@ requires 0 <= n && n < 1000;
//@ ensures result == 0 ? emp : vector(result, ?values) &*& length(values) == n;
{
    struct vector *v = malloc(sizeof *v + n * sizeof v->items[0]);
    if (!v)
        return 0;
    v->length = n;
    for (int i = 0; i < n; i++)
    //@ invariant v->items[0..i] |-> ?done &*& v->items[i..n] |-> _;
    {
        v->items[i] = i;
    }
    return v;
}

void destroy(struct vector *v)
//@ requires vector(v, _);
//@ ensures true;
{
    free(v);
}

int by_offset(int n)
//@ requires 0 < n && n < 1000;
//@ ensures result == 0;
{
    struct vector *v = calloc(1, offsetof(struct vector, items) + n * sizeof(int));
    if (!v)
        return 0;
    int last = v->items[n - 1];
    free(v);
    return last;
}

void one_too_many(int n)
//@ requires 0 < n && n < 1000;
//@ ensures true;
{
    struct vector *v = malloc(sizeof *v + n * sizeof(int));
    if (!v)
        abort();
    v->items[n] = 0; // expected-error {{[geist-permission]}}
    free(v);
}

void smaller_than_the_struct(void)
//@ requires true;
//@ ensures true;
{
    free(malloc(offsetof(struct tagged, text) + 1)); // expected-error {{[geist-precondition]}}
}

void frees_without_the_elements(struct vector *v)
//@ requires v->length |-> _ &*& v->items[0..1] |-> _ &*& malloc_block_vector(v, 2);
//@ ensures true;
{
    free(v); // expected-error {{[geist-permission]}}
}

void copies(struct tagged *to, struct tagged *from)
//@ requires *to |-> _ &*& *from |-> ?value;
//@ ensures *to |-> _ &*& *from |-> value;
{
    *to = *from; // expected-error {{[geist-unsupported]}}
}
