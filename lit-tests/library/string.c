// RUN: %verify %s
// RUN: %verify -O2 %s

#include <stdlib.h>
#include <string.h>

size_t length_of_literal(void)
//@ requires true;
//@ ensures result == 3;
{
  return strlen("abc");
}

size_t length_of_literal_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 4'{{.*}}[geist-postcondition]}}
//@ ensures result == 4;
{
  return strlen("abc");
}

size_t needs_terminator(void)
//@ requires true;
//@ ensures true;
{
  char text[2] = {'a', 0};
  return strlen(text);
}

size_t needs_terminator_wrong(void)
//@ requires true;
//@ ensures true;
{
  char text[2] = {'a', 'b'};
  // expected-error-re@+1 {{needs 'string(text{{.*}}[geist-precondition]}}
  return strlen(text);
}

int compare(void)
//@ requires true;
//@ ensures result == 0;
{
  return strcmp("ab", "ab");
}

int compare_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 0'{{.*}}[geist-postcondition]}}
//@ ensures result == 0;
{
  return strcmp("ab", "ac");
}

char *search(void)
//@ requires true;
//@ ensures result != 0;
{
  return strchr("ab", 'b');
}

char *search_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result != 0'{{.*}}[geist-postcondition]}}
//@ ensures result != 0;
{
  return strchr("ab", 'c');
}

void copy_string(void)
//@ requires true;
//@ ensures true;
{
  char to[4];
  strcpy(to, "abc");
}

void copy_string_wrong(void)
//@ requires true;
//@ ensures true;
{
  char to[3];
  // expected-error-re@+1 {{the precondition of 'strcpy' needs{{.*}}[geist-precondition]}}
  strcpy(to, "abc");
}

void duplicate(void)
//@ requires true;
//@ ensures true;
{
  char *copy = strdup("abc");
  if (copy)
    strlen(copy);
  free(copy);
}

void duplicate_wrong(void)
//@ requires true;
//@ ensures true;
{
  char *copy = strdup("abc");
  // expected-error-re@+1 {{needs 'string(copy{{.*}}[geist-precondition]}}
  strlen(copy);
  free(copy);
}

void copy_bytes(char *to, char *from)
//@ requires to[..4] |-> _ &*& from[..4] |-> ?vs;
//@ ensures to[..4] |-> vs &*& from[..4] |-> vs;
{
  memcpy(to, from, 4);
}

void copy_bytes_wrong(char *to, char *from)
//@ requires to[..4] |-> _ &*& from[..4] |-> ?vs;
//@ ensures to[..4] |-> vs &*& from[..4] |-> vs;
{
  // expected-error-re@+1 {{the precondition of 'memcpy' needs{{.*}}[geist-precondition]}}
  memcpy(to, from, 5);
}

void copy_bytes_wrong_2(char *to, char *from)
//@ requires to[..4] |-> _ &*& from[..4] |-> ?vs;
//@ ensures to[..4] |-> vs &*& from[..4] |-> vs;
{
  // expected-error-re@+1 {{the precondition of 'memcpy' needs{{.*}}[geist-precondition]}}
  memcpy(from, from, 4);
}

void copy_bytes_wrong_3(char *to, char *from)
//@ requires to[..4] |-> _ &*& from[..4] |-> _;
//@ ensures to[..4] |-> _ &*& from[..4] |-> _;
{
  // expected-error-re@+1 {{it may be uninitialized{{.*}}[geist-uninitialized]}}
  memcpy(to, from, 4);
}

void copy_nothing(char *to, char *from)
//@ requires to != 0 &*& from != 0;
//@ ensures true;
{
  memcpy(to, from, 0);
}

void copy_nothing_wrong(char *to, char *from)
//@ requires to != 0;
//@ ensures true;
{
  // expected-error-re@+1 {{cannot prove 'from != 0'{{.*}}[geist-precondition]}}
  memcpy(to, from, 0);
}

void fill(char *p)
//@ requires p[..4] |-> _;
//@ ensures p[..4] |-> ?vs &*& all_eq(vs, 7) == true;
{
  memset(p, 7, 4);
}

void fill_wrong(char *p)
//@ requires p[..4] |-> _;
//@ ensures p[..4] |-> ?vs &*& all_eq(vs, 7) == true;
{
  // expected-error-re@+1 {{the precondition of 'memset' needs{{.*}}[geist-precondition]}}
  memset(p, 7, 5);
}

void fill_wrong_2(char *p)
//@ requires p[..4] |-> _;
// expected-error-re@+1 {{cannot prove 'all_eq(vs, 7){{.*}}[geist-postcondition]}}
//@ ensures p[..4] |-> ?vs &*& all_eq(vs, 7) == true;
{
  memset(p, 8, 4);
}

int compare_bytes(char *a, char *b)
//@ requires [_]a[..4] |-> ?vs &*& [_]b[..4] |-> vs;
//@ ensures result == 0;
{
  return memcmp(a, b, 4);
}

int compare_bytes_wrong(char *a, char *b)
//@ requires [_]a[..4] |-> ?vs &*& [_]b[..4] |-> vs;
//@ ensures result == 0;
{
  // expected-error-re@+1 {{the precondition of 'memcmp' needs{{.*}}[geist-precondition]}}
  return memcmp(a, b, 5);
}
