// RUN: %geist -fsyntax-only -w -fplugin-arg-geist-summary %s 2>&1 | FileCheck %s --check-prefix=ALL
// ALL: remark: geist: 1 verified, 1 failed, 1 without contract

// RUN: %geist -fsyntax-only -Werror -fplugin-arg-geist-summary -fplugin-arg-geist-only=right %s \
// RUN:   2>&1 | FileCheck %s --check-prefix=ONLY
// ONLY: remark: geist: 1 verified, 0 failed

// RUN: not %geist -fsyntax-only -fplugin-arg-geist-only=rihgt %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=NO-SUCH
// NO-SUCH: error: 'only=rihgt' names no function or lemma {{.*}} [geist-option]

// RUN: not %geist -fsyntax-only -fplugin-arg-geist-only=plain %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=PLAIN
// PLAIN: error: 'only=plain' names a function that has no contract [geist-option]

// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-sumary -fplugin-arg-geist-only \
// RUN:   -fplugin-arg-geist-gate=0 %s 2>&1 | FileCheck %s --check-prefix=BAD
// BAD: error: unknown option 'sumary'; did you mean 'summary'? [geist-option]
// BAD: error: the option 'only' needs a value, as in 'only=NAME' [geist-option]
// BAD: error: the option 'gate' takes no value [geist-option]

// RUN: %geist -fsyntax-only -Werror -fplugin-arg-geist-no-overflow-check %s

int right(void)
//@ requires true;
//@ ensures result == 1;
{
  return 1;
}

int may_overflow(int n)
//@ requires true;
//@ ensures true;
{
  return n + 1;
}

int plain(void) { return 0; }
