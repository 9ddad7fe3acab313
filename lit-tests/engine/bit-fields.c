// RUN: %verify %s
#include <stdbool.h>

struct flags {
    unsigned mode : 3;
    int bias : 4;
    bool ready : 1;
    unsigned : 0;
    unsigned apart : 2;
    int count;
};

int ranges(struct flags *f)
//@ requires [1/2]f->mode |-> ?m &*& [1/2]f->bias |-> ?b;
//@ ensures [1/2]f->mode |-> m &*& [1/2]f->bias |-> b &*& -15 <= result && result <= 7;
{
    return f->bias - f->mode;
}

int stores(unsigned n)
//@ requires true;
//@ ensures result == n % 8 + 2;
{
    struct flags f = {.bias = -8, .apart = 1};
    f.mode = n % 8;
    f.ready = 5;
    f.apart++;
    struct flags copy = f;
    //@ assert copy.ready && copy.bias == -8;
    return copy.mode + copy.apart;
}

void too_large(struct flags *f)
//@ requires *f |-> _;
//@ ensures *f |-> _;
{
    f->bias = 8; // expected-error {{[geist-overflow]}}
}

void counts_over(struct flags *f)
//@ requires *f |-> ?old;
//@ ensures *f |-> _;
{
    f->mode++; // expected-error {{[geist-overflow]}}
}

void wraps(struct flags *f)
//@ requires *f |-> ?old;
//@ ensures *f |-> ?new &*& new.mode == (old.mode + 1) % 8;
{
    /*@ truncating @*/ (f->mode++);
}

void another_location(struct flags *f)
//@ requires f->apart |-> _;
//@ ensures f->apart |-> 3;
{
    f->apart = 3;
}

void races_with_neighbour(struct flags *f)
//@ requires f->mode |-> _ &*& f->bias |-> _ &*& [1/2]f->ready |-> ?r;
//@ ensures f->mode |-> _ &*& f->bias |-> _ &*& [1/2]f->ready |-> r;
{
    f->mode = 1; // expected-error {{[geist-permission]}}
}
