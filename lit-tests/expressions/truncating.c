// RUN: %verify %s
#include <assert.h>
#include <stdint.h>

#define ROTATE(x, n) (((x) << (n)) | ((x) >> (32 - (n))))
#define NEXT(x) (/*@ truncating @*/ (x) + 1u)
#define SAME(x) (x)
#define UNUSED(x) (/*@ truncating @*/ (x) * 3u)

uint8_t statements(uint8_t n)
//@ requires n == 255;
//@ ensures result == 253;
{
  /*@ truncating @*/ n++;
  /*@ truncating @*/ n -= 2;
  //@ truncating
  uint8_t copy = n + 256;
  /*@ truncating @*/ return copy + 255;
}

uint8_t only_that_statement(uint8_t n)
//@ requires n == 255;
//@ ensures true;
{
  /*@ truncating @*/ n++;
  n--; // expected-error {{[geist-overflow]}}
  return n;
}

uint8_t conversion(int n)
//@ requires n == 257;
//@ ensures result == 1;
{
  return /*@ truncating @*/ n;
}

unsigned only_that_operand(unsigned a, unsigned b)
//@ requires true;
//@ ensures true;
{
  return a + /*@ truncating @*/ a * b; // expected-error {{[geist-overflow]}}
}

// Before parentheses or a cast, the mark is for that operation alone.
unsigned one_operation(unsigned n)
//@ requires true;
//@ ensures true;
{
  return /*@ truncating @*/ (n * 33 + 1); // expected-error {{[geist-overflow]}}
}

unsigned one_cast(int n)
//@ requires true;
//@ ensures true;
{
  return /*@ truncating @*/ (unsigned)n + 1; // expected-error {{[geist-overflow]}}
}

uint32_t hash(const unsigned char *bytes, int size)
//@ requires [?f]bytes[0..size] |-> ?all;
//@ ensures [f]bytes[0..size] |-> all;
{
  uint32_t h = 2166136261u;
  /*@ truncating @*/ for (int i = 0; i < size; i++)
  //@ invariant [f]bytes[0..size] |-> all &*& 0 <= i;
  {
    h = (h ^ bytes[i]) * 16777619u;
    h += h << 10;
    h ^= h >> 6;
  }
  return h;
}

int signed_overflow(int n)
//@ requires true;
//@ ensures true;
{
  /*@ truncating @*/ return n + 1; // expected-error {{[geist-overflow]}}
}

unsigned wide_shift(unsigned n)
//@ requires true;
//@ ensures true;
{
  /*@ truncating @*/ return 1u << n; // expected-error {{[geist-shift]}}
}

uint32_t macros(uint32_t n)
//@ requires n == 0x80000001;
//@ ensures result == 3;
{
  assert(SAME(/*@ truncating @*/ n + n) == 2 && NEXT(UINT32_MAX) == 0);
  return /*@ truncating @*/ ROTATE(n, 1);
}

uint32_t macros_wrong(uint32_t n)
//@ requires n == 0x80000001;
//@ ensures true;
{
  return ROTATE(n, 1); // expected-error {{[geist-overflow]}}
}

unsigned long unevaluated(unsigned n)
//@ requires true;
//@ ensures true;
{
  return sizeof(/*@ truncating @*/ n + 1); // expected-error {{[geist-syntax]}}
}
