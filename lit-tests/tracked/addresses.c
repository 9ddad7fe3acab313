// Objects that may share an address, and the ways to one half of an assignment.
// RUN: %verify %s
#include <stdlib.h>

struct target { int count; };
struct source { /*@ tracked @*/ struct target *to; };

struct token { /*@ tracked struct token *next; @*/ }; // expected-error {{cannot be empty}}

struct note { /*@ int number; @*/ };
struct nothing {};
struct pointer_to_nothing { /*@ tracked @*/ struct nothing *to; };
struct empties { struct note one, other; struct nothing first, second; };

void members_at_one_address(void) /*@ requires true; ensures true; @*/
{
    struct empties all;
    //@ assert (uintptr_t)&all.one == (uintptr_t)&all.other && &all.one != &all.other;
    //@ assert (uintptr_t)&all.first == (uintptr_t)&all.second && &all.first != &all.second;
    //@ assert false; // expected-error {{[geist-assert]}}
}

void unlink_without_a_write(struct source *s) /*@ requires s->to |-> 0; ensures s->to |-> _; @*/
{
    struct target *t = malloc(sizeof *t);
    if (t == NULL) abort();
    s->to = t;
    //@ source_to_unlink(s, t); // expected-error {{[geist-name]}}
    free(t);
}

void link_without_a_write(struct source *s, struct target *t)
//@ requires pointer(&s->to, t) &*& source_to_sources(t, _);
//@ ensures s->to |-> t &*& source_to_sources(t, _);
{
    //@ source_to_link(s, t); // expected-error {{[geist-name]}}
}
