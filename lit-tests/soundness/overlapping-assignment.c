// RUN: %verify %s
// A struct is assigned with memcpy, so its source must be the target or lie apart from it.
struct triple { long a, b, c; };
union shifted {
  struct triple front;
  struct triple same;
  struct { long skipped; struct triple back; } near;
  struct { struct triple skipped, back; } far;
};

void apart_or_exact(void)
//@ requires true;
//@ ensures true;
{
  union shifted u = {.front = {1, 2, 3}};
  u.same = u.front;
  u.far.back = u.same;
  u.far.skipped = u.far.back;
}

void through_a_variable(void)
//@ requires true;
//@ ensures true;
{
  union shifted u = {.front = {1, 2, 3}};
  struct triple copy = u.front;
  u.near.back = copy;
}

void swap(struct triple *a, int n, int i, int j)
//@ requires a[0..n] |-> ?values &*& 0 <= i && i < n && 0 <= j && j < n;
//@ ensures a[0..n] |-> _;
{
  struct triple first = a[i];
  a[i] = a[j];
  a[j] = first;
}

void by_name(void)
//@ requires true;
//@ ensures true;
{
  union shifted u = {.front = {1, 2, 3}};
  u.near.back = u.front; // expected-error {{'u.front' may overlap a part of 'u.near.back'}}
}

void from_a_pointer(int choice)
//@ requires true;
//@ ensures true;
{
  union shifted u = {.front = {1, 2, 3}};
  struct triple *front = &u.front, other = {0};
  u.near.back = choice ? other : (0, *front); // expected-error {{[geist-pointer]}}
}

void to_a_pointer(void)
//@ requires true;
//@ ensures true;
{
  union shifted u = {.near = {1, {2, 3, 4}}};
  struct triple *back = &u.near.back;
  *back = u.front; // expected-error {{[geist-pointer]}}
}
