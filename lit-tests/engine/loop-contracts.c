// RUN: %verify %s

int count(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  int i = 0;
  while (i < n)
    //@ requires i <= n;
    //@ ensures i == n;
    i++;
  return i;
}

int count_wrong(int n)
//@ requires n >= -1;
//@ ensures result == n;
{
  int i = 0;
  while (i < n)
    // expected-error-re@+1 {{which the first iteration needs{{.*}}[geist-invariant]}}
    //@ requires i <= n;
    //@ ensures i == n;
    i++;
  return i;
}

int count_wrong_2(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  int i = 0;
  while (i < n)
    // expected-error-re@+1 {{which the next iteration needs{{.*}}[geist-invariant]}}
    //@ requires i <= n;
    //@ ensures i == n;
    i = n < 100 ? n + 1 : n;
  return i;
}

int count_wrong_3(int n)
//@ requires n >= 0;
//@ ensures result == n;
{
  int i = 0;
  while (i < n)
    //@ requires i <= n;
    // expected-error-re@+1 {{which the loop's postcondition needs{{.*}}[geist-invariant]}}
    //@ ensures i == n + 1;
    i++;
  return i;
}

void clear(int *a, int n)
//@ requires a[..n] |-> _;
//@ ensures a[..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
{
  for (int i = 0; i < n; i++)
  //@ requires a[i..n] |-> _;
  //@ ensures a[old_i..n] |-> ?done &*& all_eq(done, 0) == true;
  {
    //@ open ints_(a + i, _, _);
    a[i] = 0;
  }
}

void clear_wrong(int *a, int n)
//@ requires a[..n] |-> _;
//@ ensures a[..n] |-> ?zeros &*& all_eq(zeros, 0) == true;
{
  for (int i = 0; i < n; i++)
  //@ requires a[i..n] |-> _;
  // expected-error-re@+1 {{cannot prove 'all_eq(done, 0){{.*}}[geist-invariant]}}
  //@ ensures a[old_i..n] |-> ?done &*& all_eq(done, 0) == true;
  {
    //@ open ints_(a + i, _, _);
    a[i] = 1;
  }
}

void leaks(int *p, int n)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  while (n > 0)
    //@ requires *p |-> _;
    //@ ensures *p |-> _;
    n--;
}

void leaks_wrong(int *p, int n)
//@ requires *p |-> _;
//@ ensures true;
{
  // expected-error-re@+1 {{the loop's postcondition does not mention it{{.*}}[geist-leak]}}
  while (n > 0)
    //@ requires *p |-> _;
    //@ ensures true;
    n--;
}

void sets_chunks_aside(int *p, int n)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  while (n > 0)
    //@ requires *p |-> _;
    //@ ensures *p |-> _;
    *p = n--;
}

void writes_unmentioned_chunk(int *p, int n)
//@ requires *p |-> _;
//@ ensures *p |-> _;
{
  while (n > 0)
    //@ requires true;
    //@ ensures true;
    *p = n--;
}

int with_break(int i)
//@ requires i <= 5;
//@ ensures result == 5;
{
  for (;; i++)
    //@ requires i <= 5;
    //@ ensures i == 5;
    if (i == 5)
      break;
  return i;
}

int with_break_wrong(int i)
//@ requires i <= 5;
//@ ensures result == 5;
{
  for (;; i++)
    //@ requires i <= 5;
    // expected-error-re@+1 {{which the loop's postcondition needs{{.*}}[geist-invariant]}}
    //@ ensures i == 5;
    if (i >= 4)
      break;
  return i;
}

void with_continue(int i)
//@ requires i >= 0;
//@ ensures true;
{
  for (; i > 0; i--)
  //@ requires i >= 0;
  //@ ensures i == 0;
  {
    continue;
  }
}

void with_continue_wrong(int i)
//@ requires i >= 0;
//@ ensures true;
{
  for (; i > 0; i--)
  // expected-error-re@+1 {{which the next iteration needs{{.*}}[geist-invariant]}}
  //@ requires i >= 0;
  //@ ensures i == 0;
  {
    i--;
    continue;
  }
}

int with_return(int *p)
//@ requires *p |-> 0;
//@ ensures *p |-> 1 &*& result == 7;
{
  for (;;)
  //@ requires *p |-> _;
  //@ ensures *p |-> 1;
  {
    *p = 1;
    return 7;
  }
}

int with_return_wrong(int *p)
//@ requires *p |-> 0;
// expected-error-re@+1 {{cannot prove 'result == 8'{{.*}}[geist-postcondition]}}
//@ ensures *p |-> 1 &*& result == 8;
{
  for (;;)
  //@ requires *p |-> _;
  //@ ensures *p |-> 1;
  {
    *p = 1;
    return 7;
  }
}

int with_goto(int i)
//@ requires true;
//@ ensures result == 1;
{
  for (;;)
  //@ requires true;
  //@ ensures i == 1;
  {
    i = 1;
    goto out;
  }
out:
  return i;
}

int with_goto_wrong(int i)
//@ requires true;
//@ ensures result == 1;
{
  for (;;)
  //@ requires true;
  // expected-error-re@+1 {{which the loop's postcondition needs{{.*}}[geist-invariant]}}
  //@ ensures i == 1;
  {
    i = 2;
    goto out;
  }
out:
  return i;
}

int with_do(int i)
//@ requires i > 0;
//@ ensures result == 0;
{
  do
  //@ requires i > 0;
  //@ ensures i == 0;
  {
    i--;
  } while (i > 0 && 1);
  return i;
}

int with_do_wrong(int i)
//@ requires i > 0;
//@ ensures result == 0;
{
  do
  // expected-error-re@+1 {{which the next iteration needs{{.*}}[geist-invariant]}}
  //@ requires i > 0;
  //@ ensures i == 0;
  {
    i--;
  } while (i >= 0 && i != -1);
  return i;
}

/*@
predicate steps(int n) = n <= 0 ? emp : steps(n - 1);

lemma void spend_steps(int n);
  requires steps(n);
  ensures true;
@*/

void on_the_way_back(int n)
//@ requires steps(n);
//@ ensures steps(n);
{
  int i = n;
  while (i > 0)
  //@ requires steps(i);
  //@ ensures steps(old_i);
  {
    //@ open steps(i);
    i--;
    //@ recursive_call();
    //@ close steps(old_i);
  }
}

void on_the_way_back_wrong(int n)
//@ requires steps(n);
//@ ensures steps(n);
{
  int i = n;
  while (i > 0)
  //@ requires steps(i);
  // expected-error-re@+1 {{the loop's postcondition needs 'steps({{.*}}[geist-invariant]}}
  //@ ensures steps(old_i);
  {
    //@ open steps(i);
    i--;
    //@ recursive_call();
    //@ spend_steps(old_i - 1);
  }
}

void measure(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
    //@ requires true;
    //@ ensures true;
    //@ decreases n;
    n -= 1;
}

void measure_wrong(int n)
//@ requires true;
//@ ensures true;
{
  while (n > 0)
    //@ requires true;
    //@ ensures true;
    // expected-error-re@+1 {{gets smaller with each iteration{{.*}}[geist-termination]}}
    //@ decreases n;
    n -= 0;
}
