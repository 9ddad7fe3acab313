// The library's contracts are trusted. So Geist proves each assertion here from them, and then the
// program runs, to see whether the C library agrees. Builtins would answer in the library's place.
// RUN: %geist -Werror -w -fplugin-arg-geist-gate -fplugin-arg-geist-require-contracts \
// RUN:   -fno-builtin %s -o %t && %t
// RUN: %geist -Werror -w -fplugin-arg-geist-gate -O2 -D_FORTIFY_SOURCE=2 %s -o %t && %t

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void classes(int c)
//@ requires -1 <= c && c <= 127;
//@ ensures true;
{
  const int lower = 'a' <= c && c <= 'z', upper = 'A' <= c && c <= 'Z';
  const int digit = '0' <= c && c <= '9', graph = 33 <= c && c <= 126;
  assert(!isdigit(c) == !digit);
  assert(!isxdigit(c) == !(digit || (65 <= c && c <= 70) || (97 <= c && c <= 102)));
  assert(!islower(c) == !lower);
  assert(!isupper(c) == !upper);
  assert(!isalpha(c) == !(lower || upper));
  assert(!isalnum(c) == !(lower || upper || digit));
  assert(!isspace(c) == !(c == 32 || (9 <= c && c <= 13)));
  assert(!isblank(c) == !(c == 32 || c == 9));
  assert(!iscntrl(c) == (c == -1 || c == 32 || graph));
  assert(!isprint(c) == !(graph || c == 32));
  assert(!isgraph(c) == !graph);
  assert(!ispunct(c) == (!graph || lower || upper || digit));
  assert(c == 'I' || tolower(c) == c + (upper ? 32 : 0));
  assert(c == 'i' || toupper(c) == c - (lower ? 32 : 0));
}

static void searches(void)
//@ requires true;
//@ ensures true;
{
  const char *s = "a=b=";
  assert(strnlen(s, 2) == 2 && strnlen(s, 9) == 4);
  assert(strchr(s, '=') == s + 1 && strchr(s, 0) == s + 4 && !strchr(s, 'x'));
  assert(strrchr(s, 0) == s + 4 && !strrchr(s, 'x'));
  assert(strspn(s, "=a") == 2 && strcspn(s, "b") == 2 && strcspn(s, "") == 4);
  assert(strstr(s, "a=") && strstr(s, ""));
  assert(strpbrk(s, "b") == s + 2 && !strpbrk(s, "x"));
  assert(strcmp("a", "b") < 0 && strcmp("ab", "a") > 0 && strcmp("\xff", "a") > 0);
  assert(strncmp("abc", "abd", 2) == 0 && strncmp("ab", "abd", 3) < 0);
  assert(memchr(s, 'b' + 256, 4) == s + 2);
}

static void copies(void)
//@ requires true;
//@ ensures true;
{
  char text[8];
  strcpy(text, "ab");
  strncat(text, "cdef", 2);
  strcat(text, "!");
  assert(strcmp(text, "abcd!") == 0);
  char *part = strndup(text, 3);
  assert(!part || strcmp(part, "abc") == 0);
  free(part);
  strncpy(text, "x", 8);
  assert(text[7] == 0);
}

static void numbers(void)
//@ requires true;
//@ ensures true;
{
  assert(atoi("\t+12a") == 12 && atoi("- 1") == 0 && atol("") == 0);
  assert(strtoll("-9223372036854775809", NULL, 10) == LLONG_MIN);
  assert(strtoull("18446744073709551616", NULL, 10) == ULLONG_MAX);
}

static void formats(int n, double x)
//@ requires true;
//@ ensures true;
{
  char text[400];
  assert(sprintf(text, "%d", n) <= 11 && sprintf(text, "%#o", n) <= 13);
  assert(sprintf(text, "%hhd", n) <= 4 && sprintf(text, "%+.12d", n) <= 13);
  assert(sprintf(text, "%f", x) <= 331 && sprintf(text, "%a", x) <= 29);
  assert(sprintf(text, "%*d|%.2s", -4, 1, "abc") == 7);
  assert(snprintf(text, 3, "%d", 1234) == 4 && strcmp(text, "12") == 0);
}

static void failures(void)
//@ requires true;
//@ ensures true;
{
  errno = 0;
  assert(close(-1) == 0 || errno > 0);
  errno = 0;
  assert(remove("") == 0 || errno > 0);
  assert(getpid() > 0 && sleep(0) == 0);
}

int main(void)
//@ requires true;
//@ ensures true;
{
  for (int c = -1; c <= 127; c++)
  //@ invariant -1 <= c;
  {
    classes(c);
  }
  searches();
  copies();
  numbers();
  formats(INT_MIN, -1.7976931348623157e308);
  formats(-1, 0.1);
  failures();
}
