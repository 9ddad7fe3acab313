// RUN: %verify %s

int fits(const char *text);
int narrower(int n);
int by_pointer(int *p);

/*@
extern int fits(char *text); requires true; ensures result == 1;
extern int narrower(long n); requires true; ensures true;
extern int by_pointer(long p); requires true; ensures true;

// Only a program that has the function pays for its contract.
extern int absent(SOCKET *s); requires socket(s); ensures true;
@*/

int attached(void)
//@ requires true;
//@ ensures result == 1;
{
  return fits(0);
}

void other_size(void)
//@ requires true;
//@ ensures true;
{
  narrower(1); // expected-error {{[geist-no-contract]}}
}

void other_kind(void)
//@ requires true;
//@ ensures true;
{
  by_pointer(0); // expected-error {{[geist-no-contract]}}
}
