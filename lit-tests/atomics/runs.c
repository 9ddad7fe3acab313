// What Geist proves of each operation is what the compiled program does.

// RUN: %geist -w -O2 -fplugin-arg-geist-gate -fplugin-arg-geist-require-contracts %s -o %t && %t

#include <assert.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdbool.h>

#define SC __ATOMIC_SEQ_CST
#define CHECK(type, before, operation, yields, after)                                              \
  {                                                                                                \
    type x = before;                                                                               \
    (void)&x;                                                                                      \
    assert((operation) == (yields));                                                               \
    assert(x == (after));                                                                          \
  }

int main(void)
//@ requires true;
//@ ensures true;
{
  CHECK(atomic_schar, 127, atomic_fetch_add(&x, 2), 127, -127)
  CHECK(atomic_long, LONG_MIN, atomic_fetch_sub(&x, 1), LONG_MIN, LONG_MAX)
  CHECK(atomic_short, -4, x += 2L, -2, -2)
  CHECK(atomic_short, -4, x ^= 1, -3, -3)
  CHECK(atomic_short, -4, --x, -5, -5)
  CHECK(atomic_int, -7, x /= 2, -3, -3)
  CHECK(atomic_int, -7, x >>= 1L, -4, -4)
  CHECK(atomic_uchar, 200, x /= 3, 66, 66)
  CHECK(atomic_bool, false, x = 2, true, true)
  CHECK(atomic_bool, true, x ^= true, false, false)
  CHECK(atomic_bool, true, atomic_fetch_and(&x, 2), true, true)
  CHECK(signed char, -1, __atomic_max_fetch(&x, 1, SC), 1, 1)
  CHECK(unsigned char, 255, __atomic_fetch_min(&x, 1, SC), 255, 1)
  CHECK(unsigned short, 6, __sync_nand_and_fetch(&x, 3), 65533, 65533)
  CHECK(unsigned char, 2, __atomic_test_and_set(&x, SC), true, 1)
  CHECK(int, 2, __sync_val_compare_and_swap(&x, 2, 3), 2, 3)
  int row[4] = {0};
  CHECK(_Atomic(int *), row, atomic_fetch_add(&x, 2), row, row + 2)
  CHECK(_Atomic(int *), row + 2, --x, row + 1, row + 1)
  CHECK(int *, row, __atomic_add_fetch(&x, sizeof(int), SC), row + 1, row + 1)
  return 0;
}
