// RUN: %verify %s
// RUN: %verify -std=c11 -D_POSIX_C_SOURCE=200809L %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=3 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 %s

#include <assert.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static_assert(sizeof(int) >= 2, "a declaration like any other");

void create(void)
//@ requires true;
//@ ensures true;
{
  close(open("log", O_WRONLY | O_CREAT, 0644));
  // expected-error@+1 {{[geist-precondition]}}
  close(open("log", O_WRONLY | O_CREAT));
}

char short_read_wrong(void)
//@ requires true;
//@ ensures true;
{
  char block[4];
  if (read(0, block, 4) <= 0)
    return 0;
  // expected-error@+1 {{[geist-}}
  return block[1];
}

int failed_pipe_wrong(void)
//@ requires true;
//@ ensures true;
{
  int ends[2];
  pipe(ends);
  // expected-error@+1 {{[geist-uninitialized]}}
  return ends[0];
}

void numbers(const char *s)
//@ requires [_]string(s, _);
//@ ensures true;
{
  assert(atoi(" -42x") == -42);
  assert(strtol("99999999999999999999", NULL, 10) > 0);
  if (strlen(s) < 10)
    atoi(s);
  // expected-error@+1 {{[geist-precondition]}}
  atoi(s);
}

void base_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{is_number_base{{.*}}[geist-precondition]}}
  strtoul("1", NULL, 1);
}

int die(void)
//@ requires true;
//@ ensures 1 <= result && result <= 6;
{
  srand(1);
  return rand() % 6 + 1;
}

void environment_wrong(void)
//@ requires true;
//@ ensures true;
{
  char *home = getenv("HOME");
  if (home)
    // expected-error@+1 {{[geist-permission]}}
    *home = 0;
}

void hidden_state_wrong(char *s)
//@ requires string(s, _);
//@ ensures string(s, _);
{
  // expected-error@+1 {{[geist-no-contract]}}
  strtok(s, " ");
}

void aligned(void)
//@ requires true;
//@ ensures true;
{
  free(aligned_alloc(64, 128));
  // expected-error@+1 {{[geist-precondition]}}
  free(aligned_alloc(48, 96));
}

void own_buffer_wrong(FILE *f)
//@ requires [_]file(f);
//@ ensures true;
{
  char buffer[BUFSIZ];
  setbuf(f, NULL);
  // expected-error@+1 {{[geist-precondition]}}
  setbuf(f, buffer);
}

void unallocated_line_wrong(FILE *f)
//@ requires [_]file(f);
//@ ensures true;
{
  char local[8];
  char *line = local;
  size_t room = 8;
  // expected-error@+1 {{[geist-precondition]}}
  getline(&line, &room, f);
}
