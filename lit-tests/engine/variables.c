// RUN: %verify %s

void borrow(int *p);
//@ requires *p |-> _;
//@ ensures *p |-> 1;

void steal(int *p);
//@ requires *p |-> _;
//@ ensures true;

int on_every_path(int n)
//@ requires true;
//@ ensures true;
{
  int value;
  if (n)
    value = 1;
  else
    value = 2;
  return value;
}

int on_every_path_wrong(int n)
//@ requires true;
//@ ensures true;
{
  int value;
  if (n)
    value = 1;
  // expected-error-re@+1 {{cannot read 'value': it may be uninitialized{{.*}}[geist-uninitialized]}}
  return value;
}

void memory_is_given_back(void)
//@ requires true;
//@ ensures true;
{
  int cell;
  borrow(&cell);
}

void memory_is_given_back_wrong(void)
//@ requires true;
//@ ensures true;
{
  int cell;
  steal(&cell);
  // expected-error-re@+1 {{the lifetime of 'cell' ends here{{.*}}[geist-permission]}}
}

void parameter_in_memory(int n)
//@ requires true;
//@ ensures true;
{
  borrow(&n);
}

void parameter_in_memory_wrong(int n)
//@ requires true;
//@ ensures true;
{
  steal(&n);
  // expected-error-re@+1 {{the lifetime of 'n' ends here{{.*}}[geist-permission]}}
}

int out_of_scope(void)
//@ requires true;
//@ ensures result == 1;
{
  int outer = 1;
  int *p = &outer;
  {
    int inner = 1;
    p = &outer;
  }
  return *p;
}

int out_of_scope_wrong(void)
//@ requires true;
//@ ensures result == 1;
{
  int outer = 1;
  int *p = &outer;
  {
    int inner = 1;
    p = &inner;
  }
  // expected-error-re@+1 {{cannot read '*p'{{.*}}[geist-permission]}}
  return *p;
}

int fresh_in_each_iteration(void)
//@ requires true;
//@ ensures true;
{
  for (int i = 0; i < 2; i++)
  //@ invariant true;
  {
    int value = 0;
    if (i == 1)
      return value;
    value = 1;
  }
  return 0;
}

int fresh_in_each_iteration_wrong(void)
//@ requires true;
//@ ensures true;
{
  for (int i = 0; i < 2; i++)
  //@ invariant true;
  {
    int value;
    if (i == 1)
      // expected-error-re@+1 {{cannot read 'value'{{.*}}[geist-uninitialized]}}
      return value;
    value = 1;
  }
  return 0;
}

int constant_local(void)
//@ requires true;
//@ ensures result == 3;
{
  const int limit = 3;
  int *alias = (int *)&limit;
  return *alias;
}

int constant_local_wrong(void)
//@ requires true;
//@ ensures result == 3;
{
  const int limit = 3;
  int *alias = (int *)&limit;
  // expected-error-re@+1 {{cannot write '*alias'{{.*}}[geist-permission]}}
  *alias = 3;
  return *alias;
}

int zero_padded(void)
//@ requires true;
//@ ensures result == 0;
{
  int a[4] = {7};
  return a[3];
}

int zero_padded_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 7'{{.*}}[geist-postcondition]}}
//@ ensures result == 7;
{
  int a[4] = {7};
  return a[3];
}

int large_zeroed(int i)
//@ requires 0 <= i &*& i < 5000;
//@ ensures true;
{
  int a[5000] = {0};
  return a[i];
}

int large_zeroed_wrong(int i)
//@ requires 0 <= i &*& i <= 5000;
//@ ensures true;
{
  int a[5000] = {0};
  // expected-error-re@+1 {{it may lie outside{{.*}}[geist-permission]}}
  return a[i];
}

int two_dimensions(void)
//@ requires true;
//@ ensures result == 3;
{
  int grid[2][2] = {{1, 2}, {3, 4}};
  return grid[1][0];
}

int two_dimensions_wrong(void)
//@ requires true;
// expected-error-re@+1 {{cannot prove 'result == 2'{{.*}}[geist-postcondition]}}
//@ ensures result == 2;
{
  int grid[2][2] = {{1, 2}, {3, 4}};
  return grid[1][0];
}

char literal_is_read_only(void)
//@ requires true;
//@ ensures result == 'h';
{
  char *text = "hi";
  return *text;
}

char literal_is_read_only_wrong(void)
//@ requires true;
//@ ensures result == 'h';
{
  char *text = "hi";
  // expected-error-re@+1 {{cannot write '*text'{{.*}}[geist-permission]}}
  *text = 'h';
  return *text;
}

void ghost_variable(void)
//@ requires true;
//@ ensures true;
{
  //@ int count = 0;
  //@ count = count + 1;
  //@ assert count == 1;
}

void ghost_variable_wrong(void)
//@ requires true;
//@ ensures true;
{
  //@ int count;
  //@ count = count + 1;
  // expected-error-re@+1 {{cannot prove 'count == 1'{{.*}}[geist-assert]}}
  //@ assert count == 1;
}
