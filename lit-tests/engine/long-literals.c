// RUN: %verify %s
// Long literals take much matching, but that comes to an end, so a failure is no limit.

#include <stdio.h>

#define REPORT                                                                                     \
  char name[12] = "a long name";                                                                   \
  printf("The report starts here.\n");                                                             \
  printf("It is about %s, and nothing else.\n", name);                                             \
  printf("%d apples and %d pears make %d pieces of fruit.\n", 2, 3, 5);                            \
  printf("%s is followed by %s, and that by %s.\n", "first", "second", "third");                   \
  printf("There are %ld lines in it, counting this one.\n", 5L)

int right(void)
//@ requires true;
//@ ensures result == 0;
{
  REPORT;
  return 0;
}

int wrong(void)
//@ requires true;
//@ ensures result == 1; // expected-error {{[geist-postcondition]}}
{
  REPORT;
  return 0;
}
