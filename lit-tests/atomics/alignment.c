// RUN: %verify --target=i386-linux-gnu -ffreestanding %s
// RUN: %geist --target=x86_64-linux-gnu -ffreestanding -fsyntax-only -fplugin-arg-geist-gate %s

// On i386 a `long long` may straddle two cache lines, and a load of it can tear.

#include <stdatomic.h>

struct counters { atomic_llong total, each[2]; };
//@ predicate_ctor counted(struct counters *c)() = c->total |-> ?n &*& c->each[0..2] |-> ?ns;

long long declared(struct counters *c)
//@ requires [_]atomic_space(counted(c));
//@ ensures true;
{
  //@ atomically (counted(c));
  atomic_fetch_add(&c->each[1], 1);
  //@ atomically (counted(c));
  return c->total;
}

//@ predicate_ctor holds(long long *p)() = *p |-> ?n;

long long cast(long long *p)
//@ requires [_]atomic_space(holds(p));
//@ ensures true;
{
  //@ atomically (holds(p));
  return *(atomic_llong *)p; // expected-error-re {{aligned{{.*}}[geist-unsupported]}}
}

long long owned(long long *p)
//@ requires *p |-> ?n;
//@ ensures *p |-> n &*& result == n;
{
  return __atomic_load_n(p, __ATOMIC_SEQ_CST);
}
