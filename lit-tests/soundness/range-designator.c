// RUN: %verify %s
int next(void);
//@ requires true;
//@ ensures true;

int without_effect(int value)
//@ requires true;
//@ ensures true;
{
  int all[3] = {[0 ... 2] = value};
  return all[2];
}

int with_effect(void)
//@ requires true;
//@ ensures true;
{
  int all[3] = {[0 ... 2] = next()}; // expected-error {{a range designator}}
  return all[2];
}
