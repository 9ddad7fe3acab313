// The start and end of objects, and the ways around an assignment.
// RUN: %verify %s
#include <stdlib.h>
#include <string.h>

struct target { int count; };
struct source { /*@ tracked @*/ struct target *to; int x; };

void free_linked_source(struct source *s)
//@ requires malloc_block_source(s) &*& s->to |-> ?t &*& s->x |-> _ &*& source_to_sources(t, _);
//@ ensures source_to_sources(t, _);
{
    free(s); // expected-error {{cannot free 's': its tracked field 'to' may not be null [geist-tracked]}}
}

void free_linked_target(struct target *t)
//@ requires malloc_block_target(t) &*& t->count |-> _ &*& source_to_sources(t, _);
//@ ensures true;
{
    free(t); // expected-error {{the tracked field 'to' of a 'struct source' may still point to it [geist-tracked]}}
}

void free_without_set(struct target *t)
//@ requires malloc_block_target(t) &*& t->count |-> _;
//@ ensures true;
{
    free(t); // expected-error {{[geist-permission]}}
}

void free_as_bytes(struct target *t)
//@ requires malloc_block_target(t) &*& t->count |-> _ &*& source_to_sources(t, ?set);
//@ ensures source_to_sources(t, set);
{
    void *block = t;
    free(block); // expected-error {{[geist-precondition]}}
}

void free_counted(struct target *t)
//@ requires malloc_block_target(t) &*& t->count |-> ?n &*& source_to_sources(t, ?set) &*& n == length(set) && n == 0;
//@ ensures true;
{
    free(t);
}

void locals(void) /*@ requires true; ensures true; @*/
{
    struct target t = {0};
    struct source s = {.x = 1};
    s.to = &t;
    //@ assert s.to |-> &t &*& source_to_sources(&t, {&s});
    s.to->count = 1;
    s.to = NULL;
}

void local_source(struct target *t)
//@ requires source_to_sources(t, _);
//@ ensures source_to_sources(t, _);
{
    struct source s;
    s.to = t;
} // expected-error {{[geist-tracked]}}

void local_target(struct source *s)
//@ requires s->to |-> 0;
//@ ensures s->to |-> ?t;
{
    struct target t;
    s->to = &t;
} // expected-error {{[geist-tracked]}}

void uninitialized(void) /*@ requires true; ensures true; @*/
{
    struct source s;
    struct target *t = s.to; // expected-error {{[geist-uninitialized]}}
}

void move_source(struct source *s)
//@ requires malloc_block_source(s) &*& s->to |-> ?t &*& t != 0 &*& s->x |-> _;
//@ ensures true;
{
    s = realloc(s, 2 * sizeof *s); // expected-error {{[geist-precondition]}}
}

void move_target(struct target *t)
//@ requires malloc_block_target(t) &*& t->count |-> _ &*& source_to_sources(t, ?set);
//@ ensures source_to_sources(t, set);
{
    t = realloc(t, 2 * sizeof *t); // expected-error {{[geist-precondition]}}
}

void address(struct source *s) /*@ requires s->to |-> 0; ensures s->to |-> 0; @*/
{
    struct target **cell = &s->to; // expected-error {{[geist-tracked]}}
}

void first_member(struct source *s) /*@ requires s->to |-> ?t &*& t != 0; ensures true; @*/
{
    *(struct target **)s = NULL; // expected-error {{[geist-permission]}}
}

void copy_unlinked(struct source *a, struct source *b)
//@ requires a->to |-> 0 &*& a->x |-> ?x &*& b->to |-> 0 &*& b->x |-> _;
//@ ensures a->to |-> 0 &*& a->x |-> x &*& b->to |-> 0 &*& b->x |-> x;
{
    *b = *a;
}

void copy_from_linked(struct source *a) /*@ requires a->to |-> ?t &*& a->x |-> ?x; ensures true; @*/
{
    struct source copy = *a; // expected-error {{[geist-tracked]}}
}

void copy_partly_initialized(struct source *a) /*@ requires a->to |-> ?t &*& a->x |-> _; ensures true; @*/
{
    struct source copy = *a; // expected-error {{[geist-tracked]}}
}

void copy_over_linked(struct source *a) /*@ requires a->to |-> ?t &*& a->x |-> _; ensures true; @*/
{
    *a = (struct source){0}; // expected-error {{[geist-tracked]}}
}

void copy_of_target_has_its_own_set(struct target *t)
//@ requires t->count |-> ?n &*& source_to_sources(t, ?set);
//@ ensures t->count |-> n &*& source_to_sources(t, set);
{
    struct target copy = *t;
    //@ assert source_to_sources(&copy, nil);
    *t = copy;
}

void by_value(struct source s); //@ requires true; ensures true;
struct source made(void); //@ requires true; ensures true;

void pass(struct source *a) /*@ requires a->to |-> ?t &*& a->x |-> ?x; ensures true; @*/
{
    by_value(*a); // expected-error {{[geist-tracked]}}
}

struct source give(struct source *a) /*@ requires a->to |-> ?t &*& a->x |-> ?x; ensures true; @*/
{
    return *a; // expected-error {{[geist-tracked]}}
}

void receive(void) /*@ requires true; ensures true; @*/
{
    struct source s = made(); // expected-error {{[geist-tracked]}}
}

struct target *parameter(struct source s) /*@ requires true; ensures true; @*/
{
    return s.to; // expected-error {{[geist-tracked]}}
}

void initializer(struct target *t) /*@ requires source_to_sources(t, _); ensures true; @*/
{
    struct source s = {t, 1}; // expected-error {{[geist-tracked]}}
}

void array_initializer(struct target *t) /*@ requires source_to_sources(t, _); ensures true; @*/
{
    struct source s[3] = {{0}, {t, 1}}; // expected-error {{[geist-tracked]}}
}

struct outer { int tag; struct source inner[2]; };

void nested_initializer(struct target *t) /*@ requires source_to_sources(t, _); ensures true; @*/
{
    struct outer fine = {.inner[1].x = 1};
    struct outer o = {.inner[1].to = t}; // expected-error {{[geist-tracked]}}
}

void literal(struct source *s, struct target *t)
//@ requires s->to |-> 0 &*& s->x |-> _ &*& source_to_sources(t, _);
//@ ensures true;
{
    *s = (struct source){t, 1}; // expected-error {{[geist-tracked]}}
}

void literal_object(struct target *t) /*@ requires source_to_sources(t, _); ensures true; @*/
{
    struct source *s = &(struct source){t, 1}; // expected-error {{[geist-tracked]}}
}

void zeroed(void) /*@ requires true; ensures true; @*/
{
    struct source *s = calloc(1, sizeof *s);
    struct target *t = calloc(1, sizeof *t);
    if (s == NULL || t == NULL) abort();
    if (s->to != NULL) t->count = 1 / t->count;
    s->to = t;
    s->to = NULL;
    free(t);
    free(s);
}

void arrays(void) /*@ requires true; ensures true; @*/
{
    struct target t[2];
    struct source s[2] = {0};
    s[1].to = &t[0];
    //@ assert source_to_sources(&t[0], {&s[1]}) &*& source_to_sources(&t[1], nil);
    s[1].to = NULL;
}

void array_of_sources(struct source *s, struct target *t)
//@ requires s[0..2] |-> _ &*& source_to_sources(t, _);
//@ ensures s[0..2] |-> _ &*& source_to_sources(t, _); // expected-error {{[geist-postcondition]}}
{
    s[1].to = t;
}

void array_of_targets(struct source *s, struct target *t)
//@ requires s->to |-> 0 &*& t[0..2] |-> _;
//@ ensures s->to |-> ?to &*& t[0..2] |-> _; // expected-error {{[geist-postcondition]}}
{
    s->to = &t[1];
}

void allocated_array(struct source *s) /*@ requires s->to |-> 0; ensures s->to |-> 0; @*/
{
    struct target *t = calloc(3, sizeof *t);
    if (t == NULL) abort();
    s->to = t + 1;
    s->to->count = 2;
    s->to = NULL;
    free(t);
}

void free_linked_element(struct source *s) /*@ requires s->to |-> 0; ensures s->to |-> ?to; @*/
{
    struct target *t = calloc(3, sizeof *t);
    if (t == NULL) abort();
    s->to = t + 1;
    free(t); // expected-error {{[geist-precondition]}}
}

void move_linked_element(struct source *s) /*@ requires s->to |-> 0; ensures s->to |-> ?to; @*/
{
    struct target *t = calloc(2, sizeof *t);
    if (t == NULL) abort();
    s->to = t + 1;
    t = realloc(t, 3 * sizeof *t); // expected-error {{[geist-precondition]}}
}

void constant_target(struct source *s) /*@ requires s->to |-> 0; ensures s->to |-> ?to; @*/
{
    const struct target t = {1};
    s->to = (struct target *)&t; // expected-error {{[geist-tracked]}}
}

union shapes { struct target target; long word; };

void target_in_union(union shapes *u) /*@ requires *u |-> _; ensures true; @*/
{
    u->target.count = 1; // expected-error {{[geist-unsupported]}}
}

union either { struct source source; long words[2]; };

void other_member(union either *u) /*@ requires u->source.to |-> ?t &*& t != 0 &*& u->source.x |-> _; ensures true; @*/
{
    u->words[0] = 0; // expected-error {{[geist-permission]}}
}

void byte(struct source *s) /*@ requires s->to |-> ?t &*& t != 0 &*& s->x |-> _ &*& struct_source_padding(s); ensures true; @*/
{
    *(char *)s = 0; // expected-error {{[geist-permission]}}
}

void clear(struct source *s) /*@ requires s->to |-> ?t &*& t != 0 &*& s->x |-> _ &*& struct_source_padding(s); ensures true; @*/
{
    memset(s, 0, sizeof *s); // expected-error {{[geist-tracked]}}
}

void clear_unlinked(void) /*@ requires true; ensures true; @*/
{
    struct source s;
    memset(&s, 0, sizeof s);
    //@ assert s.to |-> 0;
}

struct target *bytewise_copy(struct source *s)
//@ requires s->to |-> ?t &*& t != 0 &*& s->x |-> _ &*& struct_source_padding(s);
//@ ensures true;
{
    struct source copy;
    memcpy(&copy, s, sizeof copy);
    return copy.to; // expected-error {{[geist-tracked]}}
}

void to_bytes(struct source *s) /*@ requires s->to |-> ?t &*& t != 0 &*& s->x |-> _ &*& struct_source_padding(s); ensures true; @*/
{
    //@ open_struct(s); // expected-error {{[geist-open]}}
}

void sets_from_bytes(struct target *t)
//@ requires chars_((char *)t, sizeof *t, _) &*& has_type(t, &typeid(struct target)) == true;
//@ ensures true;
{
    //@ close_struct(t); // expected-error {{[geist-unsupported]}}
}

static struct source first;
static struct target second;

int main(void) //@ : main_full(objects)
//@ requires module(objects, true);
//@ ensures module(objects, false);
{
    //@ open_module();
    //@ assert first.to |-> 0 &*& source_to_sources(&second, nil);
    first.to = &second;
    first.to = NULL;
    //@ close_module();
    return 0;
}

void close_linked(void) /*@ requires module(objects, true); ensures module(objects, false); @*/
{
    //@ open_module();
    first.to = &second;
    //@ close_module(); // expected-error {{its tracked field 'to' may not be null}}
}
