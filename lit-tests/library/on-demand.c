// A copy of the plugin gets a library with faults in it, which show only where they are read.
// RUN: rm -rf %t && mkdir %t
// RUN: plugin=$(%geist -### -c %s 2>&1 | sed -n 's/.*"-load" "\([^"]*\)".*/\1/p')
// RUN: cp -r "$plugin" "$(dirname "$plugin")/geist" %t
// RUN: cat %S/Inputs/faults.gh >> %t/geist/prelude.gh
// RUN: echo '#error faulty_file' >> %t/geist/listex.gh
// RUN: echo 'extern long random(void); requires faulty_contract; ensures true;' \
// RUN:   >> %t/geist/contracts/stdlib.gh
// DEFINE: %{check} = %clang -fplugin=%t/geist.so -Werror -fsyntax-only %s

// RUN: %{check} -fplugin-arg-geist-summary 2>&1 | FileCheck %s --check-prefix=UNUSED
// UNUSED: geist: 1 verified, 0 failed

// RUN: not %{check} -DNAMED 2>&1 | FileCheck %s -DFAULT=faulty_body --implicit-check-not=error:
// RUN: not %{check} -DTRIGGERED 2>&1 \
// RUN:   | FileCheck %s -DFAULT=faulty_fact --implicit-check-not=error:
// RUN: not %{check} -DCALLED 2>&1 | FileCheck %s -DFAULT=faulty_contract
// CHECK: error: unknown name '[[FAULT]]'

// RUN: not %{check} -DINCLUDED 2>&1 | FileCheck %s --check-prefix=FILE
// FILE: error: #error 'faulty_file'

// RUN: not %{check} -fplugin-arg-geist-prove-library 2>&1 | FileCheck %s --check-prefix=ALL
// ALL-DAG: error: unknown name 'faulty_body'
// ALL-DAG: error: unknown name 'faulty_fact'
// ALL-DAG: error: unknown name 'faulty_proof'
// ALL-DAG: error: unknown name 'faulty_contract'

// RUN: not %{check} -DMISSPELT 2>&1 | FileCheck %s --check-prefix=NEAR
// NEAR: error: unknown type 'boxed_itn'; did you mean 'boxed_int'?
// NEAR: error: unknown {{.*}} 'append_asoc'; did you mean 'append_assoc'?
#include <stdlib.h>

#ifdef INCLUDED
//@ #include "listex.gh"
#endif

#ifdef NAMED
//@ predicate uses() = reaches_fault();
#endif

#ifdef TRIGGERED
//@ predicate uses() = rare(1) == 1;
#endif

#ifdef MISSPELT
//@ predicate holds(boxed_itn n);
//@ lemma void calls() requires true; ensures true; { append_asoc(nil, nil, nil); }
#endif

void run(void)
//@ requires true;
//@ ensures true;
{
  //@ badly_proved();
#ifdef CALLED
  random();
#endif
}
