// geist-cc checks proofs, also when it is moved or reached through a link.

// RUN: rm -rf %t && mkdir -p %t/"new place/bin" && cd %t
// RUN: %geist-cc -Werror -fplugin-arg-geist-summary -c %s -o right.o 2>&1 | FileCheck %s
// CHECK: verified, 0 failed
// RUN: not %geist-cc -Werror -DBUG -c %s -o wrong.o 2>&1 | FileCheck %s --check-prefix=BUG
// RUN: test -e right.o && test ! -e wrong.o

// RUN: set -- %geist-cc && cp "$1" "new place/bin" && built=$(dirname "$1")/..
// RUN: ln -s "$built/lib" "$built/share" "new place" && ln -s "new place/bin/geist-cc" cc
// RUN: ./cc -### %s 2>&1 | FileCheck %s --check-prefix=MOVED
// MOVED: new place/lib/geist.so
// MOVED: new place/lib/libgeist-runtime.a
// RUN: not ./cc -Werror -DBUG -c %s 2>&1 | FileCheck %s --check-prefix=BUG

int first(int *cell)
//@ requires *cell |-> ?value;
//@ ensures *cell |-> value &*& result == value;
{
#ifdef BUG
  // BUG: cc-verifies.c:[[@LINE+1]]:{{.*}} error: {{.*}} [geist-permission]
  return cell[1];
#else
  return *cell;
#endif
}
