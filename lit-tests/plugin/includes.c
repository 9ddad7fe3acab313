// RUN: %verify -I %S/Inputs/search %s
#include "Inputs/beside/module.h"
//@ #include <searched.gh>
//@ #include "searched.gh"

// expected-error@+1 {{[geist-include]}}
//@ #include "missing.gh"

// A header's annotations are read anew at each inclusion.
#define NAME one
#define VALUE 1
#include "Inputs/constant.h"
#define NAME two
#define VALUE 2
#include "Inputs/constant.h"

int sum(void)
//@ requires true;
//@ ensures result == found_beside() + found_on_path();
{
  return one() + two();
}

// A failure in an included file is located there.
//@ #include "Inputs/unproved.gh"
// expected-error@Inputs/unproved.gh:* {{[geist-postcondition]}}
