// RUN: %verify %s

int first(int count, ...);
//@ requires length(varargs) == count &*& head(varargs) == vararg_int(4, ?value);
//@ ensures result == value;

void trace(void *place, ...);
//@ requires varargs == cons(vararg_pointer(place), cons(vararg_uint(8, 3), cons(vararg_double(_), nil)));
//@ ensures true;

int count_of(int count, ...);
//@ requires count == length(varargs);
//@ ensures result == length(varargs);

int count_of(int count, ...)
//@ requires count == length(varargs);
//@ ensures result == count;
{
  //@ assert 0 <= length(varargs);
  return count;
}

int miscounts(int count, ...)
//@ requires true;
//@ ensures result == length(varargs); // expected-error {{[geist-postcondition]}}
{
  return count;
}

int right(void *place, char small)
//@ requires true;
//@ ensures result == small;
{
  trace(place, place, 3ULL, 1.0f);
  count_of(0);
  return first(2, small, place);
}

void too_few(void)
//@ requires true;
//@ ensures true;
{
  first(2, 1); // expected-error {{[geist-precondition]}}
}

void another_size(void)
//@ requires true;
//@ ensures true;
{
  first(1, 1LL); // expected-error {{[geist-precondition]}}
}

void another_sign(void)
//@ requires true;
//@ ensures true;
{
  first(1, 1U); // expected-error {{[geist-precondition]}}
}

struct point {
  int x;
};

void ignores(int count, ...);
//@ requires true;
//@ ensures true;

void passes_struct(void)
//@ requires true;
//@ ensures true;
{
  struct point origin = {0};
  ignores(1, origin);
  count_of(1, origin); // expected-error {{in 'varargs' [geist-unsupported]}}
}

void fixed(int count);
//@ requires length(varargs) == count; // expected-error {{only for a variadic C function}}
//@ ensures true;
