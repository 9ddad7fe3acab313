// RUN: %verify %s
#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

void right(void)
//@ requires true;
//@ ensures true;
{
  char text[8];
  float number;
  printf((char *)(void *)"%s", (const char *)strerror(99));
  int length = snprintf(text, sizeof text, "%.*s", 2u, "abc");
  assert(length == 2);
  length = snprintf(text, sizeof text, "%.*s", 4294967295u, "abc");
  assert(length == 3);
  sscanf("1 s", "%a s", &number);
}

void changed_format(void)
//@ requires true;
//@ ensures true;
{
  printf((char *)(uintptr_t)(bool)"text"); // expected-error {{[geist-format]}}
}

void changed_error_text(void)
//@ requires true;
//@ ensures true;
{
  printf("%s", (char *)(uintptr_t)(bool)strerror(99)); // expected-error {{[geist-permission]}}
}

void negative_precision(void)
//@ requires true;
//@ ensures true;
{
  char text[8];
  int length = snprintf(text, sizeof text, "%.*d", 4294967295u, 1);
  assert(length == -1); // expected-error {{[geist-assert]}}
}

void allocating_conversion(void)
//@ requires true;
//@ ensures true;
{
  float number;
  sscanf("text", "%as", &number); // expected-error {{the conversion '%as' [geist-format]}}
}
