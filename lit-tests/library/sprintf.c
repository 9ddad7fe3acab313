// RUN: %verify %s
// RUN: %verify -std=c11 -D_POSIX_C_SOURCE=200809L %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=3 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 %s

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void any_int(int n)
//@ requires true;
//@ ensures true;
{
  char text[12];
  sprintf(text, "%d", n);
  puts(text);
}

void any_int_wrong(int n)
//@ requires true;
//@ ensures true;
{
  char text[11];
  // expected-error@+1 {{'sprintf' needs room at}}
  sprintf(text, "%d", n);
}

void clock_face(int hours, unsigned char byte)
//@ requires 0 <= hours && hours < 24;
//@ ensures true;
{
  char text[6];
  int length = sprintf(text, "%02d:%02x", hours, byte);
  assert(length == 5);
}

void converted_wrong(int n)
//@ requires -1 <= n && n <= 1;
//@ ensures true;
{
  char text[4];
  // expected-error@+1 {{'sprintf' needs room at}}
  sprintf(text, "%x", n);
}

void star(int width)
//@ requires -7 <= width && width <= 7;
//@ ensures true;
{
  char text[8];
  sprintf(text, "%*d", width, 1);
}

void star_wrong(int width)
//@ requires width <= 7;
//@ ensures true;
{
  char text[8];
  // expected-error@+1 {{'sprintf' needs room at}}
  sprintf(text, "%*d", width, 1);
}

void floating_wrong(double x)
//@ requires true;
//@ ensures true;
{
  char text[64];
  sprintf(text, "%g", x);
  // expected-error@+1 {{'sprintf' needs room at}}
  sprintf(text, "%f", x);
}

void exact(void)
//@ requires true;
//@ ensures true;
{
  char text[16];
  sprintf(text, "%s=%d%c%%", "x", -12, '!');
  assert(strcmp(text, "x=-12!%") == 0);
}

void cut(const char *name)
//@ requires [_]string(name, _);
//@ ensures true;
{
  char text[8];
  sprintf(text, "<%.5s>", name);
  if (snprintf(text, sizeof text, "<%s>", name) >= 8)
    assert(strlen(text) == 7);
  assert(snprintf(NULL, 0, "%5d", 1) == 5);
}

void uncut_wrong(const char *name)
//@ requires [_]string(name, _);
//@ ensures true;
{
  char text[8];
  // expected-error@+1 {{'sprintf' needs room at}}
  sprintf(text, "<%s>", name);
}

void room_wrong(void)
//@ requires true;
//@ ensures true;
{
  char text[8];
  // expected-error-re@+1 {{the precondition of 'snprintf' needs{{.*}}[geist-precondition]}}
  snprintf(text, 9, "x");
}

void overlap_wrong(void)
//@ requires true;
//@ ensures true;
{
  char text[8] = "ab";
  // expected-error@+1 {{needs a string at}}
  sprintf(text, "%s!", text);
}

void overlap_wrong_2(void)
//@ requires true;
//@ ensures true;
{
  char text[8] = "ab";
  // expected-error@+1 {{needs a string at}}
  snprintf(text, 8, "%s!", text);
}

void without_nul(size_t size, uint64_t big)
//@ requires true;
//@ ensures true;
{
  char pair[2] = {'a', 'b'};
  printf("%.*s %zu %" PRIu64 "\n", 2, pair, size, big);
  // expected-error@+1 {{needs a string at}}
  printf("%.*s", 3, pair);
}

void negative_precision_wrong(void)
//@ requires true;
//@ ensures true;
{
  char pair[2] = {'a', 'b'};
  // expected-error@+1 {{needs a string at}}
  printf("%.*s", -1, pair);
}

void flag_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error@+1 {{C leaves the conversion '%05s' undefined [geist-format]}}
  printf("%05s", "a");
}

int scan(const char *line)
//@ requires [_]string(line, _);
//@ ensures true;
{
  int n;
  char word[8];
  return sscanf(line, "%7s %d", word, &n) == 2 && strlen(word) < 8 ? n : 0;
}
