// The size of what is owned fits in a size_t.
// RUN: %verify %s
// RUN: %verify --target=i386-linux-gnu %s

typedef __SIZE_TYPE__ size_t;

size_t length_of(const char *s);
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text) &*& result == length(text);

size_t room_for(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  return length_of(s) + 1;
}

size_t room_for_wrong(const char *s)
//@ requires [?f]string(s, ?text);
//@ ensures [f]string(s, text);
{
  return length_of(s) + 3; // expected-error {{[geist-overflow]}}
}

size_t bytes(int *a, size_t n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;
{
  return n * sizeof *a;
}

size_t bytes_wrong(int *a, size_t n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;
{
  return n * sizeof(long long); // expected-error {{[geist-overflow]}}
}

size_t bytes_on_one_path_wrong(int *a, size_t n, int is_there)
//@ requires is_there != 0 ? a[0..n] |-> _ : emp;
//@ ensures is_there != 0 ? a[0..n] |-> _ : emp;
{
  return n * sizeof *a; // expected-error {{[geist-overflow]}}
}

struct nothing {};

size_t count_of_nothing_wrong(struct nothing *a, size_t n)
//@ requires malloc_block(a, n * sizeof(struct nothing));
//@ ensures malloc_block(a, n * sizeof(struct nothing));
{
  return n + 1; // expected-error {{[geist-overflow]}}
}
