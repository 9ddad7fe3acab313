// Small programs as people write them. They need invariants, and no lemma.
// RUN: %verify %s
// RUN: %verify -std=c11 -D_POSIX_C_SOURCE=200809L %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=3 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 %s

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// expected-no-diagnostics

size_t count_words(const char *s)
//@ requires [?f]string(s, ?text) &*& length(text) < SIZE_MAX;
//@ ensures [f]string(s, text) &*& result <= length(text);
{
  size_t words = 0;
  int inside = 0;
  for (size_t i = 0; s[i]; i++)
  //@ invariant [f]string(s, text) &*& i <= length(text) &*& words <= i;
  {
    int space = isspace((unsigned char)s[i]);
    if (!space && !inside)
      words++;
    inside = !space;
  }
  return words;
}

void reverse_lines(FILE *in)
//@ requires [_]file(in);
//@ ensures true;
{
  char line[80];
  while (fgets(line, sizeof line, in))
  //@ invariant line[..80] |-> _;
  {
    line[strcspn(line, "\n")] = 0;
    size_t n = strlen(line);
    for (size_t i = 0; i < n / 2; i++)
    //@ invariant line[..n] |-> ?letters;
    {
      char c = line[i];
      line[i] = line[n - 1 - i];
      line[n - 1 - i] = c;
    }
    puts(line);
  }
}

long read_setting(const char *path, const char *wanted)
//@ requires [_]string(path, _) &*& [_]string(wanted, _);
//@ ensures true;
{
  FILE *f = fopen(path, "r");
  if (!f) {
    fprintf(stderr, "%s: %s\n", path, strerror(errno));
    return -1;
  }
  long value = -1;
  char line[128];
  while (fgets(line, sizeof line, f))
  //@ invariant line[..128] |-> _ &*& file(f);
  {
    if (line[0] == '#')
      continue;
    char *equals = strchr(line, '=');
    if (!equals)
      continue;
    *equals = 0;
    if (strcmp(line, wanted) != 0)
      continue;
    char *end;
    errno = 0;
    long parsed = strtol(equals + 1, &end, 10);
    if (errno == 0 && (*end == '\n' || *end == 0))
      value = parsed;
  }
  fclose(f);
  return value;
}

void echo_lines(FILE *in)
//@ requires [_]file(in);
//@ ensures true;
{
  char *line = NULL;
  size_t room = 0;
  ssize_t n;
  while ((n = getline(&line, &room, in)) != -1)
  //@ invariant line |-> ?p &*& room |-> ?size &*& line_buffer(p, size);
  {
    if (line[n - 1] == '\n')
      line[n - 1] = 0;
    puts(line);
  }
  free(line);
}

int copy_to_output(const char *path)
//@ requires [_]string(path, _);
//@ ensures result <= 0;
{
  int in = open(path, O_RDONLY);
  if (in < 0)
    return -errno;
  char block[512];
  ssize_t n;
  while ((n = read(in, block, sizeof block)) > 0)
  //@ invariant block[..512] |-> _;
  {
    if (write(STDOUT_FILENO, block, (size_t)n) != n)
      break;
  }
  close(in);
  return 0;
}

void through_pipe(void)
//@ requires true;
//@ ensures true;
{
  int ends[2];
  if (pipe(ends) != 0)
    return;
  write(ends[1], "ping", 4);
  char reply[8];
  ssize_t n = read(ends[0], reply, sizeof reply - 1);
  if (n >= 0) {
    reply[n] = 0;
    puts(reply);
  }
  close(ends[0]);
  close(ends[1]);
}

char *settings_path(void)
//@ requires true;
//@ ensures result == 0 ? emp : string(result, ?path) &*& malloc_block(result, length(path) + 1);
{
  const char *home = getenv("HOME");
  char path[256];
  int n = snprintf(path, sizeof path, "%s/.settings.%d", home ? home : ".", getpid());
  return n < 0 || n >= 256 ? NULL : strdup(path);
}
