// Operands that only read, or that use different parts of one predicate, need no order.
// RUN: %verify %s
#include <string.h>

struct node {
  int key;
  struct node *left, *right;
};

/*@
predicate tree(struct node *n; int size) =
    n == 0 ? size == 0 :
    n->key |-> ?key &*& n->left |-> ?l &*& n->right |-> ?r &*& tree(l, ?a) &*& tree(r, ?b) &*&
    size == 1 + a + b &*& 0 <= a &*& 0 <= b;
@*/

int size(struct node *n)
//@ requires tree(n, ?s) &*& s < 1000;
//@ ensures tree(n, s) &*& result == s;
{
  return n ? 1 + size(n->left) + size(n->right) : 0;
}

int size_wrong(struct node *n)
//@ requires tree(n, ?s) &*& s < 1000 &*& n != 0;
//@ ensures tree(n, s);
{
  // expected-error-re@+1 {{ask for a fraction{{.*}}[geist-unsequenced]}}
  return 1 + size(n->left) + size(n->left);
}

size_t lengths(char *s)
//@ requires string(s, ?text) &*& length(text) < 1000;
//@ ensures string(s, text) &*& result == 4 * length(text);
{
  return strlen(s) + strlen(s) + strlen(s) + strlen(s);
}

size_t lengths_wrong(char *s)
//@ requires string(s, ?text) &*& 0 < length(text) &*& length(text) < 1000;
//@ ensures string(s, _);
{
  // expected-error@+1 {{[geist-unsequenced]}}
  return strlen(s) + strlen(s) + (s[0] = 'a');
}

struct range {
  int low, high;
};

/*@
predicate range(struct range *r; int low, int high) =
    r->low |-> low &*& r->high |-> high &*& 0 <= low &*& low <= high;
@*/

int low_of(struct range *r);
//@ requires [?f]range(r, ?low, ?high);
//@ ensures [f]range(r, low, high) &*& result == low;

int high_of(struct range *r);
//@ requires [?f]range(r, ?low, ?high);
//@ ensures [f]range(r, low, high) &*& result == high;

int empty(struct range *r);
//@ requires range(r, ?low, ?high);
//@ ensures range(r, low, low) &*& result == low;

int is_wide(struct range *r)
//@ requires range(r, ?low, ?high);
//@ ensures range(r, low, high) &*& result == (high - low > low / 2 ? 1 : 0);
{
  return high_of(r) - low_of(r) > low_of(r) / 2;
}

int is_wide_wrong(struct range *r)
//@ requires range(r, ?low, ?high);
//@ ensures range(r, _, _);
{
  // expected-error@+1 {{[geist-unsequenced]}}
  return high_of(r) - low_of(r) > empty(r) / 2;
}

int reads_beside_call(struct range *r)
//@ requires range(r, ?low, ?high);
//@ ensures range(r, low, high);
{
  return r->high - r->low == low_of(r);
}

int reads_beside_call_wrong(struct range *r)
//@ requires range(r, ?low, ?high);
//@ ensures range(r, _, _);
{
  // expected-error@+1 {{[geist-unsequenced]}}
  return r->high - r->low == empty(r);
}

int write_beside_reads_wrong(struct range *r)
//@ requires r->low |-> 0 &*& r->high |-> 1;
//@ ensures r->low |-> _ &*& r->high |-> _;
{
  // expected-error@+1 {{[geist-unsequenced]}}
  return low_of(r) + low_of(r) + r->high++;
}
