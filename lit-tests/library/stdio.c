// RUN: %verify %s

#include <stdio.h>

void open_and_close(void)
//@ requires true;
//@ ensures true;
{
  FILE *f = fopen("notes", "w");
  if (!f)
    return;
  fputs("text", f);
  fclose(f);
}

void open_and_close_wrong(void)
//@ requires true;
//@ ensures true;
{
  FILE *f = fopen("notes", "w");
  // expected-error-re@+1 {{needs '{{.*}}file(f)'{{.*}}[geist-precondition]}}
  fputs("text", f);
  fclose(f);
}

void open_and_close_wrong_2(void)
//@ requires true;
//@ ensures true;
{
  FILE *f = fopen("notes", "w");
  if (!f)
    return;
  fputs("text", f);
  // expected-error-re@+1 {{'file({{.*}})' is leaked{{.*}}[geist-leak]}}
}

void open_and_close_wrong_3(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{is_file_mode({{.*}}[geist-precondition]}}
  FILE *f = fopen("notes", "q");
  if (!f)
    return;
  fputs("text", f);
  fclose(f);
}

void use_after_close(FILE *f)
//@ requires file(f);
//@ ensures true;
{
  fputc('a', f);
  fflush(f);
  if (!feof(f) && !ferror(f))
    fgetc(f);
  fclose(f);
}

void use_after_close_wrong(FILE *f)
//@ requires file(f);
//@ ensures true;
{
  fputc('a', f);
  fflush(f);
  fclose(f);
  // expected-error-re@+1 {{the precondition of 'feof' needs{{.*}}[geist-precondition]}}
  if (!feof(f) && !ferror(f))
    fgetc(f);
  fclose(f);
}

void standard_streams(void)
//@ requires true;
//@ ensures true;
{
  fgetc(stdin);
  fflush(stdout);
}

void standard_streams_wrong(void)
//@ requires true;
//@ ensures true;
{
  fgetc(stdin);
  // expected-error-re@+1 {{owns only '[_]file({{.*}}[geist-precondition]}}
  fclose(stdout);
}

int may_be_eof(void)
//@ requires true;
//@ ensures result >= -1;
{
  return getchar();
}

int may_be_eof_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result >= 0'{{.*}}[geist-postcondition]}}
//@ ensures result >= 0;
{
  return getchar();
}

int output_may_fail(void)
//@ requires true;
//@ ensures result == 'a' || result == -1;
{
  return putchar('a');
}

int output_may_fail_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result =={{.*}}[geist-postcondition]}}
//@ ensures result == 'a';
{
  return putchar('a');
}

void read_line(void)
//@ requires true;
//@ ensures true;
{
  char line[16];
  if (fgets(line, 16, stdin))
    puts(line);
}

void read_line_wrong(void)
//@ requires true;
//@ ensures true;
{
  char line[16];
  // expected-error-re@+1 {{the precondition of 'fgets' needs{{.*}}[geist-precondition]}}
  if (fgets(line, 17, stdin))
    puts(line);
}

void read_line_wrong_2(void)
//@ requires true;
//@ ensures true;
{
  char line[16];
  if (!fgets(line, 16, stdin))
    // expected-error-re@+1 {{needs 'string(line{{.*}}[geist-precondition]}}
    puts(line);
}

void read_block(FILE *f)
//@ requires [_]file(f);
//@ ensures true;
{
  char block[8];
  size_t got = fread(block, 1, 8, f);
  fwrite(block, 1, got, f);
}

void read_block_wrong(FILE *f)
//@ requires [_]file(f);
//@ ensures true;
{
  char block[8];
  // expected-error-re@+1 {{the precondition of 'fread' needs{{.*}}[geist-precondition]}}
  size_t got = fread(block, 1, 9, f);
  fwrite(block, 1, got, f);
}

void read_block_wrong_2(FILE *f)
//@ requires [_]file(f);
//@ ensures true;
{
  char block[8];
  size_t got = fread(block, 1, 8, f);
  // expected-error-re@+1 {{the precondition of 'fwrite' needs{{.*}}[geist-uninitialized]}}
  fwrite(block, 1, 8, f);
}
