// RUN: %verify %s

#include <assert.h>
#include <stdlib.h>

int grows(void)
//@ requires true;
//@ ensures result == 5;
{
  int *a = malloc(2 * sizeof *a);
  if (!a)
    abort();
  a[1] = 5;
  int *longer = realloc(a, 4 * sizeof *a);
  if (!longer) {
    free(a);
    return 5;
  }
  longer[3] = 0;
  int sum = longer[1] + longer[3];
  free(longer);
  return sum;
}

int new_elements(int *a)
//@ requires a[..2] |-> ?values &*& malloc_block_ints(a, 2);
//@ ensures false;
{
  int *longer = realloc(a, 4 * sizeof *a);
  if (!longer)
    abort();
  return longer[2]; // expected-error {{[geist-uninitialized]}}
}

int old_pointer(int *a)
//@ requires a[..2] |-> ?values &*& malloc_block_ints(a, 2);
//@ ensures false;
{
  if (!realloc(a, sizeof *a))
    abort();
  return a[0]; // expected-error {{[geist-permission]}}
}
