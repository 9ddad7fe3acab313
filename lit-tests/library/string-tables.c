// A string may come from a table of literals, or from the arguments of main, at any index.
// RUN: %verify %s
#include <stdio.h>
#include <string.h>

static const char *const colours[] = {"red", "green", "blue", NULL};

size_t name_length(int i)
//@ requires 0 <= i &*& i < 3;
//@ ensures 3 <= result &*& result <= 5;
{
  return strlen(colours[i]);
}

size_t name_length_wrong(int i)
//@ requires 0 <= i &*& i < 3;
//@ ensures result == 3; // expected-error {{[geist-postcondition]}}
{
  return strlen(colours[i]);
}

void null_entry_wrong(int i)
//@ requires 0 <= i &*& i < 4;
//@ ensures true;
{
  puts(colours[i]); // expected-error {{[geist-precondition]}}
}

void overwrite_wrong(int i)
//@ requires 0 <= i &*& i < 3;
//@ ensures true;
{
  strcpy((char *)colours[i], ""); // expected-error {{[geist-precondition]}}
}

static const struct command {
  const char *name;
  int code;
} commands[] = {{"get", 1}, {"put", 2}};

int code_of(const char *name)
//@ requires [?f]string(name, ?text);
//@ ensures [f]string(name, text);
{
  for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++)
    if (strcmp(commands[i].name, name) == 0)
      return commands[i].code;
  return -1;
}

void echo(int argc, char **argv)
//@ requires [_]argv(argv, argc, _);
//@ ensures true;
{
  for (int i = 1; i < argc; i++) {
    //@ argv_word(argv, i);
    puts(argv[i]);
  }
}

void echo_wrong(int argc, char **argv)
//@ requires [_]argv(argv, argc, _) &*& argc < 100;
//@ ensures true;
{
  for (int i = 1; i <= argc; i++) {
    //@ argv_word(argv, i); // expected-error {{[geist-precondition]}}
    puts(argv[i]);
  }
}
