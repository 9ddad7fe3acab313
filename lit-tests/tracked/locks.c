// Sets and bulk permissions in a lock's invariant: a reference count, and a transitive one.
// RUN: %verify %s
#include <pthread.h>
#include <stdlib.h>

struct node {
    /*@ tracked @*/ struct node *next;
    int references;
    pthread_mutex_t lock;
    //@ int lists;
};
struct list { /*@ tracked @*/ struct node *head; };

/*@
predicate_ctor counts(struct node *n)() =
    node_next_sources(n, ?nodes) &*& list_head_sources(n, ?heads) &*&
    n->references |-> length(nodes) + length(heads) &*&
    [1/2]node_lists_each(nodes, ?above) &*& [1/2]n->lists |-> sum_of(above) + length(heads);
@*/

struct node *create(void)
//@ requires true;
/*@ ensures malloc_block_node(result) &*& result->next |-> 0 &*& [1/2]result->lists |-> 0 &*&
        pthread_mutex(&result->lock, counts(result)); @*/
{
    struct node *n = malloc(sizeof *n);
    if (n == NULL || pthread_mutex_init(&n->lock, NULL) != 0) abort();
    n->next = NULL;
    n->references = 0;
    //@ n->lists = 0;
    //@ pthread_mutex_guard(&n->lock, counts(n));
    return n;
}

void unshared(struct node *a)
//@ requires [?f]a->next |-> ?n &*& [1/2]a->lists |-> 1 &*& [?g]pthread_mutex(&n->lock, counts(n)) &*& [1/2]n->lists |-> ?lists;
//@ ensures [f]a->next |-> n &*& [1/2]a->lists |-> 1 &*& [g]pthread_mutex(&n->lock, counts(n)) &*& [1/2]n->lists |-> lists;
{
    pthread_mutex_lock(&a->next->lock);
    if (a->next->references == 1) {
        //@ assert lists == 1;
    }
    pthread_mutex_unlock(&a->next->lock);
}

void cut(struct node *a)
//@ requires a->next |-> ?n &*& [1/2]a->lists |-> ?mine &*& counts(n)() &*& [1/2]n->lists |-> ?lists;
//@ ensures a->next |-> 0 &*& a->lists |-> mine &*& counts(n)() &*& [1/2]n->lists |-> lists - mine;
{
    struct node *old = a->next;
    a->next = NULL;
    old->references--;
    //@ old->lists -= mine;
}

void cut_without_counting(struct node *a)
//@ requires a->next |-> ?n &*& [1/2]a->lists |-> 0 &*& counts(n)();
//@ ensures a->next |-> 0 &*& a->lists |-> 0 &*& counts(n)(); // expected-error {{[geist-postcondition]}}
{
    a->next = NULL;
}
