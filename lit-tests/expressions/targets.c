// RUN: %verify %s -ffreestanding --target=x86_64-linux-gnu -Xclang -verify=signed,lp64
// RUN: %verify %s -ffreestanding --target=x86_64-linux-gnu -funsigned-char -Xclang -verify=unsigned,lp64
// RUN: %verify %s -ffreestanding --target=x86_64-linux-gnu -m32 -Xclang -verify=signed,ilp32
// RUN: %verify %s -ffreestanding --target=aarch64-linux-gnu -Xclang -verify=unsigned,lp64
#include <stddef.h>
#include <stdint.h>

long square(int n)
//@ requires 0 <= n && n < 100000;
//@ ensures true;
{
  return (long)n * 100000; // ilp32-error {{[geist-overflow]}}
}

unsigned long high_bit(void)
//@ requires true;
//@ ensures true;
{
  return 1ul << 40; // ilp32-error {{[geist-shift]}}
}

uint32_t size_fits(size_t n)
//@ requires true;
//@ ensures true;
{
  return n; // lp64-error {{[geist-overflow]}}
}

int address_fits(void *p)
//@ requires true;
//@ ensures true;
{
  return (uint32_t)(uintptr_t)p == 0; // lp64-error {{[geist-overflow]}}
}

// Where `long` is no wider than `unsigned`, both become `unsigned long`.
int mixed(long a, unsigned b)
//@ requires a == -1;
//@ ensures true;
{
  return a < b; // ilp32-error {{[geist-overflow]}}
}

size_t largest(void)
//@ requires true;
//@ ensures result == SIZE_MAX && result == (1 << 8 * sizeof(void *)) - 1;
{
  return /*@ truncating @*/ -1;
}

char high(void)
//@ requires true;
//@ ensures true;
{
  return 200; // signed-error {{[geist-overflow]}}
}

char end_of_file(void)
//@ requires true;
//@ ensures true;
{
  return -1; // unsigned-error {{[geist-overflow]}}
}

unsigned as_index(char c)
//@ requires true;
//@ ensures result <= 255;
{
  return c; // signed-error {{[geist-overflow]}}
}

int escaped(void)
//@ requires true;
//@ ensures result == (CHAR_MIN < 0 ? -1 : 255);
{
  return '\xff';
}

// The x87 may round a value between its test and its use.
int guarded(double value)
//@ requires true;
//@ ensures true;
{
  return value > 0 && value < 10 ? (int)value : 0; // ilp32-error {{[geist-unsupported]}}
}
