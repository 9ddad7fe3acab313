// A loop over a string's characters is guessed to stay within it.
// RUN: %verify %s
#include <stddef.h>

size_t by_index(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text) &*& result == length(text);
//@ terminates;
{
  size_t n = 0;
  while (s[n] != 0)
    n++;
  return n;
}

size_t by_index_wrong(const char *s)
//@ requires [?f]string(s, ?text) &*& length(text) < 100;
//@ ensures [f]string(s, text);
{
  size_t n = 0;
  while (s[n] != 0) // expected-error {{[geist-permission]}}
    n += 2;
  return n;
}

const char *skip_blanks(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text) &*& result - s <= length(text);
{
  while (*s == ' ')
    s++;
  return s;
}

const char *find_blank_wrong(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  while (*s != ' ') // expected-error {{[geist-permission]}}
    s++;
  return s;
}
