// RUN: %verify %s

struct node { int x; };
union word { int x; };

struct wrong {
    /*@ tracked @*/ int number; // expected-error {{only a pointer to a struct can be tracked}}
    /*@ tracked @*/ void *anything; // expected-error {{[geist-type]}}
    /*@ tracked @*/ union word *word; // expected-error {{[geist-type]}}
    /*@ tracked @*/ struct node *several[2]; // expected-error {{[geist-type]}}
    /*@ tracked @*/ struct node *_Atomic shared; // expected-error {{an '_Atomic' field cannot be tracked}}
    //@ tracked int count; // expected-error {{[geist-type]}}
};

struct trailing {
    struct node *one; //@ tracked // expected-error {{'tracked' stands before the field}}
    struct node *other;
};

union either { /*@ tracked @*/ struct node *one; }; // expected-error {{[geist-unsupported]}}

struct { /*@ tracked @*/ struct node *one; } nameless; // expected-error {{needs a name}}

void local(void) /*@ requires true; ensures true; @*/
{
    struct inner { /*@ tracked @*/ struct node *one; } inner; // expected-error {{must be defined outside functions}}
}

struct a { /*@ tracked @*/ struct node *b_c; };
struct a_b { /*@ tracked @*/ struct node *c; }; // expected-error {{this field would declare 'a_b_c_}}
struct ghost { /*@ tracked @*/ struct node *cell; }; // expected-error {{would declare 'ghost_cell', which is taken}}

// A target that is defined later, through a typedef, and a global that starts out linked.
typedef struct { /*@ tracked @*/ struct late *to; } early;
struct late { int x; };
static struct late end;
static early start = {&end}; // expected-error {{[geist-tracked]}}

void begin(void) /*@ requires module(declarations, true); ensures true; @*/
{
    //@ open_module();
}

struct last {
    struct node *one; //@ tracked // expected-error {{'tracked' stands before the field}}
};

// Of the declarations that one macro makes, the mark is on the first.
#define REAL struct node *one, *two; struct node *plain;
#define GHOST tracked struct node *seen; struct node *unseen;
struct made { /*@ tracked @*/ REAL /*@ GHOST @*/ };

void unmarked(struct made *m, struct node *n)
//@ requires m->plain |-> _ &*& m->unseen |-> _ &*& made_two_sources(n, _) &*& made_seen_sources(n, _);
//@ ensures m->plain |-> n &*& m->unseen |-> n &*& made_two_sources(n, _) &*& made_seen_sources(n, _);
{
    m->plain = n;
    //@ m->unseen = n;
}
