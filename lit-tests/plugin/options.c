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

// RUN: echo 'int plain(void) { return 0; }' > %t.c
// RUN: not %geist -fsyntax-only -fplugin-arg-geist-only=plain %t.c 2>&1 \
// RUN:   | FileCheck %s --check-prefix=PLAIN

// RUN: not %geist -fsyntax-only -fplugin-arg-geist-only=may_overflow \
// RUN:   -fplugin-arg-geist-only=right %s 2>&1 | FileCheck %s --check-prefix=TWO
// TWO: error: the option 'only' takes a single name, {{.*}} [geist-option]

// RUN: not %geist -fsyntax-only -w -fplugin-arg-geist-sumary -fplugin-arg-geist-only \
// RUN:   -fplugin-arg-geist-gate=0 %s 2>&1 | FileCheck %s --check-prefix=BAD
// BAD: error: unknown option 'sumary'; did you mean 'summary'? [geist-option]
// BAD: error: the option 'only' needs a value, as in 'only=NAME' [geist-option]
// BAD: error: the option 'gate' takes no value [geist-option]

// DEFINE: %{summary} = %geist -fsyntax-only -w -fplugin-arg-geist-summary %s
// RUN: %{summary} -fplugin-arg-geist-solver=auto 2>&1 | FileCheck %s --check-prefix=ALL
// RUN: %{summary} -fplugin-arg-geist-solver=z3 2>&1 | FileCheck %s --check-prefix=ALL
// RUN: %{summary} -fplugin-arg-geist-solver=crosscheck 2>&1 | FileCheck %s --check-prefix=ALL
// RUN: %{summary} -fplugin-arg-geist-jobs=256 2>&1 | FileCheck %s --check-prefix=ALL
// RUN: %{summary} -fplugin-arg-geist-budget=1000 2>&1 | FileCheck %s --check-prefix=ALL

// RUN: not %{summary} -fplugin-arg-geist-solver=cvc5 -fplugin-arg-geist-solver \
// RUN:   -fplugin-arg-geist-jobs=0 -fplugin-arg-geist-jobs=-1 -fplugin-arg-geist-jobs=257 \
// RUN:   -fplugin-arg-geist-budget=1001 -fplugin-arg-geist-budget=4294967297 \
// RUN:   -fplugin-arg-geist-budget=2x 2>&1 | FileCheck %s --check-prefix=VALUE
// VALUE: error: the option 'solver' takes 'auto', 'z3' or 'crosscheck', not 'cvc5' [geist-option]
// VALUE: error: the option 'solver' needs a value, as in 'solver=z3' [geist-option]
// VALUE: error: the option 'jobs' takes a whole number from 1 to 256, not '0' [geist-option]
// VALUE: error: the option 'jobs' takes {{.*}}, not '-1' [geist-option]
// VALUE: error: the option 'jobs' takes {{.*}}, not '257' [geist-option]
// VALUE: error: the option 'budget' takes a whole number from 1 to 1000, not '1001' [geist-option]
// VALUE: error: the option 'budget' takes {{.*}}, not '4294967297' [geist-option]
// VALUE: error: the option 'budget' takes {{.*}}, not '2x' [geist-option]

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
