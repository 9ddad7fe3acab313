// RUN: %verify %s
// Clang sees the union in `u.a[i]`, and loses it once the array has been made a pointer.
union both { int whole[2]; short halves[4]; };

int by_name(void)
//@ requires true;
//@ ensures true;
{
  union both u = {{1, 1}};
  (u.halves)[0] = 7;
  return 0[u.whole];
}

void by_cast(void)
//@ requires true;
//@ ensures true;
{
  union both u = {{1, 1}};
  ((short *)u.halves)[0] = 7; // expected-error {{[geist-permission]}}
}

void by_address(void)
//@ requires true;
//@ ensures true;
{
  union both u = {{1, 1}};
  (&*u.halves)[0] = 7; // expected-error {{[geist-permission]}}
}
