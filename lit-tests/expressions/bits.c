// RUN: %verify %s
#include <stddef.h>
#include <stdint.h>

enum { READ = 1, WRITE = 2, DIRTY = 8 };

unsigned flags(unsigned set)
//@ requires true;
//@ ensures (result & WRITE) != 0 && (result & DIRTY) == 0 && (result & READ) == (set & READ);
{
  set |= WRITE;
  set &= ~DIRTY;
  return set;
}

unsigned flags_wrong(unsigned set)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures (result & READ) == 0;
{
  return set & ~DIRTY;
}

unsigned negative_or(unsigned set)
//@ requires true;
//@ ensures true;
{
  return set | ~DIRTY; // expected-error {{[geist-overflow]}}
}

uint8_t clear_bit(uint8_t set, int bit)
//@ requires 0 <= bit && bit < 8;
//@ ensures (result & (1 << bit)) == 0;
{
  set &= ~(1 << bit);
  return set;
}

uint32_t set_bit(uint32_t set, int bit)
//@ requires 0 <= bit && bit < 32;
//@ ensures (result >> bit & 1) == 1;
{
  return set | 1u << bit;
}

uint64_t toggle(uint64_t set, unsigned bit)
//@ requires bit < 64;
//@ ensures result != set;
{
  return set ^ (uint64_t)1 << bit;
}

int sign_bit(int bit)
//@ requires 0 <= bit && bit < 32;
//@ ensures true;
{
  return 1 << bit; // expected-error {{[geist-overflow]}}
}

size_t align(size_t n)
//@ requires n <= SIZE_MAX - 15;
//@ ensures result % 16 == 0 && n <= result && result < n + 16;
{
  return (n + 15) & ~15;
}

size_t align_to(size_t n, size_t unit)
//@ requires 0 < unit && n + unit <= SIZE_MAX;
//@ ensures n <= result && result < n + unit;
{
  return (n + unit - 1) & ~(unit - 1);
}

size_t slot(size_t hash, size_t capacity)
//@ requires 0 < capacity;
//@ ensures result < capacity;
{
  return hash & (capacity - 1);
}

unsigned drop_lowest(unsigned set)
//@ requires set != 0;
//@ ensures result < set;
{
  return set & (set - 1);
}

uint32_t big_endian(uint8_t a, uint8_t b, uint8_t c, uint8_t d)
//@ requires true;
//@ ensures result == ((a * 256 + b) * 256 + c) * 256 + d;
{
  return (uint32_t)a << 24 | b << 16 | c << 8 | d;
}

uint32_t big_endian_wrong(uint8_t a, uint8_t b)
//@ requires true;
//@ ensures true;
{
  return a << 24 | b; // expected-error {{[geist-overflow]}}
}

uint32_t rotate_back(uint32_t n)
//@ requires true;
//@ ensures result == n;
{
  /*@ truncating @*/ n = n << 5 | n >> 27;
  /*@ truncating @*/ return n >> 5 | n << 27;
}

int exchange(int a, int b)
//@ requires true;
//@ ensures result == b;
{
  a ^= b;
  b ^= a;
  a ^= b;
  return a;
}

unsigned middle(unsigned a, unsigned b)
//@ requires true;
//@ ensures result == (a + b) / 2;
{
  return (a & b) + ((a ^ b) >> 1);
}

uint64_t high_product(uint64_t a, uint64_t b)
//@ requires true;
//@ ensures true;
{
  return (unsigned __int128)a * b >> 64;
}

unsigned __int128 wide(uint64_t high, uint64_t low)
//@ requires true;
//@ ensures result >> 64 == high;
{
  return (unsigned __int128)high << 64 | low;
}

__int128 wide_wrong(__int128 n)
//@ requires true;
//@ ensures true;
{
  return n + 1; // expected-error {{[geist-overflow]}}
}
