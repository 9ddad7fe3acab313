// RUN: %verify %s
#include <arpa/inet.h>
#include <byteswap.h>
#include <endian.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>

int sign(int n)
//@ requires n != 0;
//@ ensures result * n > 0;
{
  if (n > 0)
    return 1;
  if (n < 0)
    return -1;
  __builtin_unreachable();
}

int sign_wrong(int n)
//@ requires true;
//@ ensures true;
{
  if (n > 0)
    return 1;
  if (n < 0)
    return -1;
  __builtin_unreachable(); // expected-error {{[geist-assert]}}
}

void assumed(int n)
//@ requires n > 1;
//@ ensures true;
{
  __builtin_assume(n > 0);
}

void assumed_wrong(int n)
//@ requires true;
//@ ensures true;
{
  __builtin_assume(n > 0); // expected-error {{[geist-assert]}}
}

void assumed_effect(int n)
//@ requires n == 1;
//@ ensures true;
{
  __builtin_assume(n++); // expected-error {{[geist-unsupported]}}
}

int trap(int n)
//@ requires true;
//@ ensures result > 0;
{
  if (n <= 0)
    __builtin_trap();
  return n;
}

int trap_hides_nothing(int *p)
//@ requires true;
//@ ensures true;
{
  return (__builtin_trap(), 1) + *p; // expected-error {{[geist-permission]}}
}

long expect(int n, int hint)
//@ requires hint < 5;
//@ ensures result == n + hint + 1;
{
  long first = __builtin_expect(n, hint++);
  return first + hint;
}

long expect_wrong(int n)
//@ requires n < 5;
//@ ensures true;
{
  return __builtin_expect(n, n++); // expected-error {{[geist-unsequenced]}}
}

int constant(int n)
//@ requires n == 1;
//@ ensures result == 1 || result == 2;
{
  return __builtin_constant_p(3) + __builtin_constant_p(n) + __builtin_constant_p(n++);
}

// The optimizer may find that it is constant.
int constant_wrong(int n)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == 0;
{
  return __builtin_constant_p(n);
}

size_t bytes(size_t count, size_t size)
//@ requires true;
//@ ensures result == (count * size <= SIZE_MAX ? count * size : 0);
{
  size_t total;
  return __builtin_mul_overflow(count, size, &total) ? 0 : total;
}

int wrapped(int *out)
//@ requires *out |-> _;
//@ ensures *out |-> INT_MIN &*& result == 1;
{
  return __builtin_sadd_overflow(INT_MAX, 1, out);
}

int difference_wrong(int a, int b)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == a - b;
{
  int result;
  __builtin_sub_overflow(a, b, &result);
  return result;
}

void unowned(unsigned long *out)
//@ requires [1/2]*out |-> _;
//@ ensures [1/2]*out |-> _;
{
  (void)__builtin_umull_overflow(1, 2, out); // expected-error {{[geist-permission]}}
}

int unordered(int n)
//@ requires true;
//@ ensures true;
{
  int sum = 0;
  return __builtin_add_overflow(n, 1, &sum) & sum; // expected-error {{[geist-unsequenced]}}
}

int log2_of(unsigned n)
//@ requires n != 0;
//@ ensures 0 <= result && (1 << result) <= n && n < (2 << result);
{
  return 31 - __builtin_clz(n);
}

int log2_wrong(unsigned n)
//@ requires true;
//@ ensures true;
{
  return 31 - __builtin_clz(n); // expected-error {{[geist-precondition]}}
}

int lowest(uint64_t set)
//@ requires set != 0;
//@ ensures 0 <= result && result < 64;
{
  return __builtin_ctzll(set);
}

int lowest_wrong(uint64_t set)
//@ requires true;
//@ ensures true;
{
  return __builtin_ctzll(set); // expected-error {{[geist-precondition]}}
}

int ones(unsigned set)
//@ requires true;
//@ ensures 0 <= result && result <= 32;
{
  return __builtin_popcount(set);
}

int ones_wrong(unsigned set)
//@ requires set == UINT_MAX;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result < 32;
{
  return __builtin_popcount(set);
}

uint16_t swap(uint16_t n)
//@ requires true;
//@ ensures result == n % 256 * 256 + n / 256;
{
  return __builtin_bswap16(n);
}

uint32_t swap_twice(uint32_t n)
//@ requires true;
//@ ensures result == n;
{
  return __builtin_bswap32(__builtin_bswap32(n));
}

uint16_t swap_wrong(uint16_t n)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == n;
{
  return __builtin_bswap16(n);
}

uint16_t port(uint16_t n)
//@ requires true;
//@ ensures result == n;
{
  return ntohs(htobe16(htole16(le16toh(n))));
}

uint32_t reversed(void)
//@ requires true;
//@ ensures result == 0x04030201;
{
  return bswap_32(0x01020304);
}

int or_else(int n)
//@ requires n < 9;
//@ ensures result == (n != 0 ? 2 * n + 1 : 8);
{
  if (n < -9)
    __builtin_trap();
  int first = n++ ?: 7;
  return first + n;
}

int or_else_wrong(int n)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == n;
{
  return n ?: 7;
}

int pointer_or_else(int *p, int *spare)
//@ requires *spare |-> 1 &*& p == 0;
//@ ensures *spare |-> 1 &*& result == 1;
{
  return *(p ?: spare);
}

int local_enumeration(void)
//@ requires true;
//@ ensures true;
{
  enum { IDLE, BUSY = 4 } state = BUSY;
  //@ assert state == BUSY && BUSY == 4 && IDLE == 0;
  return state;
}
