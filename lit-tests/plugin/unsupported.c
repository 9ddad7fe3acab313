// What is not modelled fails where verified code reaches it, and nowhere else.
// RUN: %verify %s
#include <setjmp.h>

// clang-format off
struct label { const int id; int uses; };
typedef int __attribute__((aligned(1))) unaligned;
_Thread_local int per_thread;
int weak_global __attribute__((weak));
void release(int *);

int constant(void) __attribute__((const));
//@ requires true;
//@ ensures true;

void renamed(void) __asm__("abort");
//@ requires true;
//@ ensures true;

void old_style();
//@ requires true;
//@ ensures true;

void each(int n, void *p)
//@ requires true;
//@ ensures true;
{
  switch (n) {
  case 1: { volatile int v; } break;            // expected-error {{'volatile'}}
  case 2: { _Atomic float a; } break;           // expected-error {{'_Atomic'}}
  case 5: { int a[2][n]; } break;               // expected-error {{variable-length}}
  case 6: { typedef int row[n++]; } break;      // expected-error {{variable-length}}
  case 7: (void)(int(*)[n++])p; break;          // expected-error {{variable-length}}
  case 8: __asm__(""); break;                   // expected-error {{inline assembly}}
  case 9: { int c __attribute__((cleanup(release))); } break; // expected-error {{'cleanup'}}
  case 12: { struct label l = {1}; } break;     // expected-error {{partly 'const'}}
  case 13: n = *(unaligned *)p; break;          // expected-error {{'aligned'}}
  case 14: n = per_thread; break;               // expected-error {{thread-local}}
  case 15: n = weak_global; break;              // expected-error {{'weak'}}
  case 16: constant(); break;                   // expected-error {{'const'}}
  case 18: renamed(); break;                    // expected-error {{'asm' label}}
  case 19: old_style(1); break;                 // expected-error {{do not match}}
  case 20: setjmp(p); break;                    // expected-error {{returns twice}}
  case 21: p = __builtin_alloca(n); break;      // expected-error {{'__builtin_alloca'}}
  case 24: n *= 1.5; break;                     // expected-error {{from floating point}}
  case 29: { int *restrict r = p; } break;      // expected-error {{'restrict'}}
  }
}

void computed_goto(void)
//@ requires true;
//@ ensures true;
{
  goto *&&end; // expected-error {{[geist-unsupported]}}
end:;
}

// expected-error@+1 {{old-style}}
void old_definition(n)
//@ requires true;
//@ ensures true;
int n;
{}

// expected-error@+1 {{'constructor'}}
__attribute__((constructor)) void before_main(void)
//@ requires true;
//@ ensures true;
{}

int abs(int n)
//@ requires true;
//@ ensures result == 7;
{
  return 7;
}

int own_builtin(void)
//@ requires true;
//@ ensures result == 7;
{
  return abs(1); // expected-error {{-fno-builtin-abs}}
}

__attribute__((cold, noinline, unused)) static void unreached(int n)
//@ requires n == 0;
//@ ensures true;
{
  if (n)
    __asm__("");
}
