// Each option accepts its own function, and none of the others. Without provenance, fields have
// none of their own either.
// RUN: %verify -Xclang -verify=overflow,order,provenance,subobject %s
// RUN: %verify -Xclang -verify=order,provenance,subobject -fplugin-arg-geist-no-overflow-check %s
// RUN: %verify -Xclang -verify=overflow,provenance,subobject -fplugin-arg-geist-left-to-right %s
// RUN: %verify -Xclang -verify=overflow,order -fplugin-arg-geist-no-provenance %s
// RUN: %verify -Xclang -verify=overflow,order,provenance \
// RUN:   -fplugin-arg-geist-no-subobject-provenance %s

struct point {
  int x;
  int y;
};

int add(int n)
//@ requires true;
//@ ensures result == n + 1;
{
  return n + 1; // overflow-error {{[geist-overflow]}}
}

int order(int i)
//@ requires i == 0;
//@ ensures result == 1;
{
  return i++ + i; // order-error {{[geist-unsequenced]}}
}

void through_an_integer(int *p, __UINTPTR_TYPE__ address)
//@ requires *p |-> _ &*& address == (__UINTPTR_TYPE__)p;
//@ ensures *p |-> 1;
{
  *(int *)address = 1; // provenance-error {{[geist-permission]}}
}

void next_field(struct point *p)
//@ requires p->x |-> 0 &*& p->y |-> _;
//@ ensures p->x |-> 0 &*& p->y |-> 1;
{
  (&p->x)[1] = 1; // subobject-error {{[geist-permission]}}
}

int still_checked(int n)
//@ requires true;
//@ ensures true;
{
  return 1 / n; // expected-error {{[geist-division-by-zero]}}
}
