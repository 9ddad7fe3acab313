// RUN: %verify %s
// What a declaration inside a block says is not passed on to the next one outside.
void returns(void)
//@ requires true;
//@ ensures true;
{ } // expected-error {{'returns' is declared not to return}}

extern const int aligned, plain;

void declare(void) {
  __attribute__((noreturn)) void returns(void);
  extern const int aligned __attribute__((aligned(64)));
  extern const int plain;
}

void returns(void);
extern const int aligned, plain;

int read_plain(void)
//@ requires true;
//@ ensures true;
{ return plain; }

int read_aligned(void)
//@ requires true;
//@ ensures true;
{ return aligned; } // expected-error {{[geist-unsupported]}}
