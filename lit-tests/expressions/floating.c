// RUN: %verify %s --target=x86_64-linux-gnu
//@ #include <floating_point.gh>

int by_contract(double value)
//@ requires fp_of_double(value) == fp_real(?r) &*& 2.5 <= r &*& r < 3;
//@ ensures result == 2;
{
  return value;
}

int by_contract_wrong(double value)
//@ requires fp_of_double(value) == fp_real(?r) &*& 0 <= r;
//@ ensures true;
{
  return value; // expected-error {{[geist-overflow]}}
}

float half(void)
//@ requires true;
//@ ensures fp_of_float(result) == fp_real(0.5);
{
  return 0.5f;
}

float tenth(void)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures fp_of_float(result) == fp_real(0.1);
{
  return 0.1f;
}

int literal(void)
//@ requires true;
//@ ensures result == 999998;
{
  return (int)1e6 + (int)-2.9f;
}

int literal_wrong(void)
//@ requires true;
//@ ensures true;
{
  return (int)1e10; // expected-error {{[geist-overflow]}}
}

int percent(double share)
//@ requires true;
//@ ensures 0 <= result && result <= 100;
{
  double scaled = share * 100;
  if (scaled >= 0 && scaled <= 100)
    return (int)scaled;
  return 0;
}

int percent_of_nan(double scaled)
//@ requires true;
//@ ensures true;
{
  if (scaled < 0 || scaled > 100)
    return 0;
  return (int)scaled; // expected-error {{[geist-overflow]}}
}

int unguarded(float value)
//@ requires true;
//@ ensures true;
{
  return /*@ truncating @*/ (int)value; // expected-error {{[geist-overflow]}}
}

int round_trip(int n)
//@ requires true;
//@ ensures result == n;
{
  double exact = n;
  return exact;
}

int round_trip_rounds(int n)
//@ requires true;
//@ ensures true;
{
  float rounded = n;
  return rounded; // expected-error {{[geist-overflow]}}
}

int narrowed(void)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == 1;
{
  return (float)0.1 == 0.1;
}

int equals_itself(double value)
//@ requires true;
// expected-error@+1 {{[geist-postcondition]}}
//@ ensures result == 1;
{
  return value == value;
}

void compound(int n)
//@ requires true;
//@ ensures true;
{
  n *= 1.5; // expected-error {{[geist-unsupported]}}
}
