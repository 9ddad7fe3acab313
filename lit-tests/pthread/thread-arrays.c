// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#include <pthread.h>
#include <stdlib.h>

void *clear(void *cell)
//@ requires *(int *)cell |-> _;
//@ ensures *(int *)cell |-> 0;
{
  *(int *)cell = 0;
  return NULL;
}

/*@
predicate running(pthread_t *threads, int *cells, int n, int creator;) =
  n <= 0 ? emp :
    threads[n - 1] |-> ?t &*& pthread_joinable(t, creator, clear, cells + n - 1, _) &*&
    running(threads, cells, n - 1, creator);
@*/

void clear_all(int *cells, int n)
//@ requires cells[0..n] |-> _ &*& n <= 8;
//@ ensures cells[0..n] |-> ?values &*& all_eq(values, 0) == true;
{
  pthread_t threads[8];
  int i = 0;
  for (; i < n; i++)
  /*@ invariant 0 <= i &*& i <= n &*& running(threads, cells, i, currentThread) &*&
        threads[i..8] |-> _ &*& cells[i..n] |-> _; @*/
  {
    if (pthread_create(&threads[i], NULL, clear, &cells[i]) != 0)
      abort();
  }
  for (; i > 0; i--)
  /*@ invariant 0 <= i &*& i <= n &*& running(threads, cells, i, currentThread) &*&
        threads[i..8] |-> _ &*& cells[i..n] |-> ?values &*& all_eq(values, 0) == true; @*/
  {
    pthread_join(threads[i - 1], NULL);
  }
}

/*@
predicate pending(pthread_t *threads, int *cells, int n, int creator;) =
  n <= 0 ? emp :
    *threads |-> ?t &*& pthread_joinable(t, creator, clear, cells, _) &*&
    pending(threads + 1, cells + 1, n - 1, creator);
@*/

void in_order(pthread_t *threads, int *cells, int n)
//@ requires threads[0..n] |-> _ &*& cells[0..n] |-> _;
//@ ensures threads[0..n] |-> _ &*& cells[0..n] |-> ?values &*& all_eq(values, 0) == true;
{
  for (int i = 0; i < n; i++)
  //@ requires threads[i..n] |-> _ &*& cells[i..n] |-> _;
  //@ ensures pending(threads + old_i, cells + old_i, n - old_i, currentThread);
  {
    if (pthread_create(&threads[i], NULL, clear, &cells[i]) != 0)
      abort();
  }
  for (int i = 0; i < n; i++)
  //@ requires pending(threads + i, cells + i, n - i, currentThread) &*& i <= n;
  /*@ ensures threads[old_i..n] |-> _ &*& cells[old_i..n] |-> ?values &*&
        all_eq(values, 0) == true; @*/
  {
    pthread_join(threads[i], NULL);
  }
}

void shares_one_cell(pthread_t *threads, int *cell)
//@ requires threads[0..2] |-> _ &*& *cell |-> _;
//@ ensures false;
{
  if (pthread_create(&threads[0], NULL, clear, cell) == 0)
    pthread_create(&threads[1], NULL, clear, cell); // expected-error {{[geist-precondition]}}
  abort();
}
