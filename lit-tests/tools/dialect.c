// A program in VeriFast's dialect of C builds with one flag, and means nothing new without it.
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: not %geist-cc %s -o app 2>&1 | FileCheck %s
// CHECK: error: unknown type name 'bool'
// RUN: %geist-cc -Werror -include geist/dialect.h %s -o app && ./app
// RUN: %geist-erase %s -o out -- -include geist/dialect.h
// RUN: gcc -Werror -include out/geist/dialect.h out/*.c -o app && ./app

bool fits(size_t n)
//@ requires true;
//@ ensures result == (n <= INT_MAX);
{
  return n <= INT_MAX;
}

void *as_pointer(uintptr_t address) { return address; }

int main(void)
//@ requires true;
//@ ensures true;
{
  bool small = fits(3);
  assert(small == true);
  return 0;
}
