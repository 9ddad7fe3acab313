// RUN: not %geist -fsyntax-only -Werror %s 2>&1 | FileCheck %s
// What a message says of chunks that are closed, or could not be.

//@ predicate down(int n) = n == 0 ? true : down(n - 1);

// CHECK: counterexample: n = {{-[0-9]+}} (unless the body of 'down' rules that out)
//@ lemma void needs_induction(int n)
//@     requires down(n);
//@     ensures down(n) &*& 0 <= n;
//@ {
//@ }

// CHECK: counterexample: m = {{-[0-9]+$}}
//@ lemma void is_about_another(int n, int m)
//@     requires down(n);
//@     ensures down(n) &*& 0 <= m;
//@ {
//@ }

//@ predicate each(predicate(int) p, int from) = from >= 8 ? emp : p(from) &*& each(p, from + 1);
//@ predicate key(int i);
//@ predicate slot(int i) = key(i);

// CHECK: needs 'each(slot, 2)'
// CHECK: note: closing 'each(slot, 2)' needs 'slot(2)'
// CHECK: note: closing 'slot(2)' needs 'key(2)'
//@ lemma void names_the_inner_chunk()
//@     requires each(slot, 3);
//@     ensures each(slot, 2);
//@ {
//@ }
