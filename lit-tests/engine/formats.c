// RUN: %verify %s

#include <stdio.h>

void conversions(int i, long l, size_t z, char c, double d, void *p)
//@ requires true;
//@ ensures true;
{
  printf("%d %-5x %ld %zu %c %.2f %p %*d 100%% %s\n", i, i, l, z, c, d, p, i, i, "text");
}

void argument_type(long n)
//@ requires true;
//@ ensures true;
{
  printf("%ld", n);
}

void argument_type_wrong(long n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{the conversion '%d' does not take a 'long'{{.*}}[geist-format]}}
  printf("%d", n);
}

void argument_type_wrong_2(long n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'%s' does not take{{.*}}[geist-format]}}
  printf("%s", n);
}

void argument_type_wrong_3(long n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'%f' does not take{{.*}}[geist-format]}}
  printf("%f", n);
}

void argument_type_wrong_4(long n)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'%p' does not take{{.*}}[geist-format]}}
  printf("%p", n);
}

void argument_count(void)
//@ requires true;
//@ ensures true;
{
  printf("%d %i", 1, 2);
}

void argument_count_wrong(void)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{the conversion '%i' has no argument{{.*}}[geist-format]}}
  printf("%d %i", 1);
}

void unknown_conversion(int *p)
//@ requires true;
//@ ensures true;
{
  printf("%p", p);
}

void unknown_conversion_wrong(int *p)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{does not know the conversion '%n'{{.*}}[geist-format]}}
  printf("%n", p);
}

void unknown_conversion_wrong_2(int *p)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{does not know the conversion '%'{{.*}}[geist-format]}}
  printf("%", p);
}

void literal_format(char *text)
//@ requires [_]string(text, _);
//@ ensures true;
{
  printf("%s", text);
}

void literal_format_wrong(char *text)
//@ requires [_]string(text, _);
//@ ensures true;
{
  // expected-error-re@+1 {{the format must be a string literal{{.*}}[geist-format]}}
  printf(text);
}

void string_argument(char *text)
//@ requires [_]string(text, _);
//@ ensures true;
{
  fprintf(stderr, "%s", text);
}

void string_argument_wrong(char *text)
//@ requires true;
//@ ensures true;
{
  // expected-error-re@+1 {{'%s' needs a string at 'text'{{.*}}[geist-permission]}}
  fprintf(stderr, "%s", text);
}

int result_is_checked(void)
//@ requires true;
//@ ensures true;
{
  int a, b;
  if (scanf("%d %d", &a, &b) == 2)
    return b;
  return 0;
}

int result_is_checked_wrong(void)
//@ requires true;
//@ ensures true;
{
  int a, b;
  if (scanf("%d %d", &a, &b) >= 1)
    // expected-error-re@+1 {{cannot read 'b'{{.*}}[geist-uninitialized]}}
    return b;
  return 0;
}

void scan_type(void)
//@ requires true;
//@ ensures true;
{
  short n;
  scanf("%*d %hd", &n);
}

void scan_type_wrong(void)
//@ requires true;
//@ ensures true;
{
  short n;
  // expected-error-re@+1 {{the conversion '%d' does not take a 'short *'{{.*}}[geist-format]}}
  scanf("%*d %d", &n);
}

void scan_target(int *p)
//@ requires [1]*p |-> _;
//@ ensures *p |-> _;
{
  scanf("%d", p);
}

void scan_target_wrong(int *p)
//@ requires [1/2]*p |-> _;
//@ ensures *p |-> _;
{
  // expected-error-re@+1 {{'%d' needs room at 'p'{{.*}}[geist-permission]}}
  scanf("%d", p);
}

void scan_string(void)
//@ requires true;
//@ ensures true;
{
  char word[8];
  scanf("%7s", word);
}

void scan_string_wrong(void)
//@ requires true;
//@ ensures true;
{
  char word[8];
  // expected-error-re@+1 {{'%8s' needs room at 'word'{{.*}}[geist-permission]}}
  scanf("%8s", word);
}

void scan_string_wrong_2(void)
//@ requires true;
//@ ensures true;
{
  char word[8];
  // expected-error-re@+1 {{can overrun any buffer{{.*}}[geist-format]}}
  scanf("%s", word);
}

void scan_string_wrong_3(void)
//@ requires true;
//@ ensures true;
{
  char word[8];
  // expected-error-re@+1 {{can overrun any buffer{{.*}}[geist-format]}}
  scanf("%[a-z]", word);
}

void scan_forgets(void)
//@ requires true;
//@ ensures true;
{
  int n = 1, other = 1;
  scanf("%d", &n);
  //@ assert other == 1;
}

void scan_forgets_wrong(void)
//@ requires true;
//@ ensures true;
{
  int n = 1, other = 1;
  scanf("%d", &n);
  // expected-error-re@+1 {{cannot prove 'n == 1'{{.*}}[geist-assert]}}
  //@ assert n == 1;
}
