// The shim does the same in the object file and as C, at the limits too.
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %geist-cc -Werror %s -o plain && ./plain
// RUN: %geist-cc -Werror -O2 -g %s -o optimized && ./optimized
// RUN: %geist-erase %s -o out
// RUN: gcc -std=c11 -O2 -Wall -Wextra -Wpedantic -Wmissing-prototypes -Werror out/*.c -o erased
// RUN: ./erased
// RUN: %clang -Wall -Wextra -Werror -fsanitize=undefined -fsanitize-trap=all out/*.c -o checked
// RUN: ./checked

#define _POSIX_C_SOURCE 200809L
#include "Inputs/primitives.h"

#include <assert.h>
#include <limits.h>
#include <setjmp.h>
#include <signal.h>

static sigjmp_buf resume;
static int number;
static unsigned natural;
static short small;
static long large;

static void on_abort(int signal_number) { siglongjmp(resume, signal_number); }

// The call must abort, and leave the cell as it was.
#define ABORTS(cell, start, call)                                                                  \
  do {                                                                                             \
    cell = start;                                                                                  \
    signal(SIGABRT, on_abort);                                                                     \
    if (sigsetjmp(resume, 1) == 0) {                                                               \
      call;                                                                                        \
      return __LINE__;                                                                             \
    }                                                                                              \
    signal(SIGABRT, SIG_DFL);                                                                      \
    assert(cell == start);                                                                         \
  } while (0)

int main(void) {
  atomic_set_int(&number, 5);
  assert(atomic_load_int(&number) == 5);
  assert(atomic_compare_and_set_int(&number, 4, 9) == 5 && number == 5);
  assert(atomic_compare_and_set_int(&number, 5, INT_MAX - 1) == 5);
  assert(atomic_increment(&number) == INT_MAX - 1);
  assert(fetch_and_add(&number, 2) == INT_MAX && number == INT_MIN + 1);

  struct node *head = 0, *other = (struct node *)&number;
  assert(!compare_and_swap_node(&head, other, other) && atomic_load(&head) == 0);
  assert(compare_and_swap_node(&head, 0, other) && atomic_load(&head) == other);
  assert(atomic_exchange_node(&head, 0) == other && head == 0);

  bool flag = false;
  assert(!test_and_set(&flag) && test_and_set(&flag));
  atomic_clear(&flag);
  assert(!flag);

  unsigned char serial = 0;
  assert(atomic_dec_serial(&serial) == 255 && serial == 255);

  natural = 12;
  assert(atomic_fetch_and(&natural, 6) == 12 && atomic_or_fetch(&natural, 5) == 5);
  atomic_xor(&natural, 6);
  atomic_decrement(&natural);
  atomic_add_unsigned(&natural, UINT_MAX - 2);
  assert(natural == UINT_MAX);
  atomic_sub_unsigned(&natural, UINT_MAX);
  assert(natural == 0);
  assert(atomic_add_short(&small, SHRT_MIN) == SHRT_MIN && atomic_add_short(&small, SHRT_MAX) == -1);
  large = -1;
  atomic_sub_long(&large, LONG_MIN);
  assert(large == LONG_MAX);

  ABORTS(number, INT_MAX, atomic_increment(&number));
  ABORTS(natural, 0, atomic_decrement(&natural));
  ABORTS(natural, 2, atomic_add_unsigned(&natural, UINT_MAX - 1));
  ABORTS(natural, 2, atomic_sub_unsigned(&natural, 3));
  ABORTS(small, 1, atomic_add_short(&small, SHRT_MAX));
  ABORTS(small, -1, atomic_add_short(&small, SHRT_MIN));
  ABORTS(large, 0, atomic_sub_long(&large, LONG_MIN));
  ABORTS(large, -2, atomic_sub_long(&large, LONG_MAX));
  return 0;
}
