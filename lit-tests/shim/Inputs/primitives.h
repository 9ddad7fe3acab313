// One primitive of each kind that the shim has.
#include <stdbool.h>

struct node;

int atomic_load_int(const int *p);
//@ requires [?f]*p |-> ?v;
//@ ensures [f]*p |-> v &*& result == v;

void atomic_set_int(int *p, int value);
//@ requires *p |-> _;
//@ ensures *p |-> value;

// <stdatomic.h> has a macro of this name.
struct node *atomic_load(struct node **p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v &*& result == v;

struct node *atomic_exchange_node(struct node **p, struct node *value);
//@ requires *p |-> ?v;
//@ ensures *p |-> value &*& result == v;

bool compare_and_swap_node(struct node **p, struct node *from, struct node *to);
//@ requires *p |-> ?v;
//@ ensures result == ((uintptr_t)v == (uintptr_t)from) &*& *p |-> (result ? to : v);

int atomic_compare_and_set_int(int *p, int from, int to);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v == from ? to : v) &*& result == v;

bool test_and_set(bool *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> true &*& result == v;

void atomic_clear(bool *p);
//@ requires *p |-> _;
//@ ensures *p |-> false;

int fetch_and_add(int *p, int n);
//@ requires *p |-> ?v;
//@ ensures *p |-> ?w &*& result == v;

unsigned char atomic_dec_serial(unsigned char *p);
//@ requires *p |-> ?v;
//@ ensures result == (v == 0 ? 255 : v - 1) &*& *p |-> result;

unsigned atomic_fetch_and(unsigned *p, unsigned mask);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v & mask) &*& result == v;

unsigned atomic_or_fetch(unsigned *p, unsigned mask);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v | mask) &*& result == (v | mask);

void atomic_xor(unsigned *p, unsigned mask);
//@ requires *p |-> ?v;
//@ ensures *p |-> (v ^ mask);

// These leave no room for wrapping.

int atomic_increment(int *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + 1 &*& result == v;

void atomic_decrement(unsigned *p);
//@ requires *p |-> ?v;
//@ ensures *p |-> v - 1;

short atomic_add_short(short *p, short n);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + n &*& result == v + n;

void atomic_sub_long(long *p, long n);
//@ requires *p |-> ?v;
//@ ensures *p |-> v - n;

void atomic_add_unsigned(unsigned *p, unsigned n);
//@ requires *p |-> ?v;
//@ ensures *p |-> v + n;

void atomic_sub_unsigned(unsigned *p, unsigned n);
//@ requires *p |-> ?v;
//@ ensures *p |-> v - n;
