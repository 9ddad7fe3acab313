// Without provenance the bytes of an array's fields are those of its block, which 'free' takes.
// RUN: %verify %s -fplugin-arg-geist-no-provenance
// RUN: %verify %s -fplugin-arg-geist-no-subobject-provenance
#include <stdlib.h>

struct target { int count; };
struct source { /*@ tracked @*/ struct target *to; };

void free_linked_element(struct source *s)
//@ requires s->to |-> 0;
//@ ensures s->to |-> ?t &*& source_to_sources(t, {s});
{
    struct target *t = calloc(2, sizeof *t); // expected-error {{an array of targets of a tracked field}}
    if (t == NULL) abort();
    s->to = t;
    //@ leak source_to_sources(t + 1, _);
    //@ integer_to_chars(&t[0].count);
    //@ integer_to_chars(&t[1].count);
    void *block = t;
    free(block);
}

void single_target(void) /*@ requires true; ensures true; @*/
{
    struct source s[2] = {0};
    struct target *t = malloc(sizeof *t);
    if (t == NULL) abort();
    s[1].to = t;
    s[1].to = NULL;
    free(t);
}

struct nothing {};
struct pointer_to_nothing { /*@ tracked @*/ struct nothing *to; };
struct empties { struct nothing first, second; };

void two_sets_for_one_pointer(void) /*@ requires true; ensures true; @*/
{
    struct empties both; // expected-error {{an empty member with ghost fields or sets}}
}
