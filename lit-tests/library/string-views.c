// RUN: %verify %s

#include <stdio.h>
#include <string.h>

char at(const char *s, size_t i)
//@ requires [?f]string(s, ?text) &*& i < length(text);
//@ ensures [f]string(s, text) &*& result == nth(i, text) &*& result != 0;
{
  return s[i];
}

char at_wrong(const char *s, size_t i)
//@ requires [?f]string(s, ?text) &*& i <= length(text) + 1;
//@ ensures [f]string(s, text);
{
  // expected-error@+1 {{[geist-permission]}}
  return s[i];
}

size_t suffix(const char *s, size_t i)
//@ requires [?f]string(s, ?text) &*& i <= length(text);
//@ ensures [f]string(s, text) &*& result == length(text) - i;
{
  return strlen(s + i);
}

size_t suffix_wrong(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  // expected-error@+1 {{[geist-precondition]}}
  return strlen(s + strlen(s) + 1);
}

void terminate(char *buffer, size_t n)
//@ requires buffer[..n] |-> ?bytes &*& 0 < n;
//@ ensures buffer[..n] |-> _;
{
  buffer[n - 1] = 0;
  puts(buffer);
}

void overwritten_wrong(char *buffer, size_t n, size_t i)
//@ requires buffer[..n] |-> ?bytes &*& i < n;
//@ ensures buffer[..n] |-> _;
{
  buffer[n - 1] = 0;
  buffer[i] = 'x';
  // expected-error@+1 {{[geist-precondition]}}
  puts(buffer);
}

void gap_wrong(void)
//@ requires true;
//@ ensures true;
{
  char text[4];
  text[0] = 'a';
  text[2] = 0;
  // expected-error@+1 {{[geist-}}
  puts(text);
}

void by_hand(void)
//@ requires true;
//@ ensures true;
{
  char text[4];
  text[0] = 'a';
  text[1] = 0;
  puts(text);
}

void bounded_copy(const char *s)
//@ requires [_]string(s, _);
//@ ensures true;
{
  char copy[8];
  strncpy(copy, s, sizeof copy - 1);
  copy[7] = 0;
  puts(copy);
}

void bounded_copy_wrong(const char *s)
//@ requires [_]string(s, _);
//@ ensures true;
{
  char copy[8];
  strncpy(copy, s, sizeof copy);
  // expected-error@+1 {{[geist-precondition]}}
  puts(copy);
}

void concatenate(const char *s)
//@ requires [_]string(s, _);
//@ ensures true;
{
  char path[16];
  strcpy(path, "/tmp");
  strcat(path, "/");
  strncat(path, s, sizeof path - strlen(path) - 1);
  puts(path);
}

void concatenate_wrong(const char *s)
//@ requires [_]string(s, _);
//@ ensures true;
{
  char path[16];
  strcpy(path, "/tmp");
  // expected-error@+1 {{[geist-precondition]}}
  strncat(path, s, sizeof path - strlen(path));
}

const char *extension(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  const char *dot = strrchr(s, '.');
  if (dot && strcmp(dot + 1, "c") == 0)
    return dot;
  const char *mark = strstr(s, "::");
  if (mark)
    puts(mark + 2);
  return NULL;
}

void beyond_match_wrong(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  const char *mark = strstr(s, "::");
  if (mark)
    // expected-error@+1 {{[geist-}}
    puts(mark + 3);
}

void option(const char *s)
//@ requires [_]string(s, _);
//@ ensures true;
{
  if (strncmp(s, "--", 2) == 0)
    puts(s + 2);
}
