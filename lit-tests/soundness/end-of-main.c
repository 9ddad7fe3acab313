// RUN: %geist -fsyntax-only -fplugin-arg-geist-gate -DRESULT=int %s
// RUN: %verify -DRESULT=int -ffreestanding %s
// RUN: %verify -DRESULT=long %s
// Only the `int main` of a hosted program returns 0 at its end.
RESULT main(void)
//@ requires true;
//@ ensures result == 0;
{
} // expected-error {{the end of a 'main'}}
