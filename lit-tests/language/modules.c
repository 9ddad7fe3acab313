// RUN: %verify %s

//@ require_module other;
//@ import_module logger;
//@ import_module modules; // expected-error {{cannot import them a second time [geist-name]}}

static int count;

void start_logger(void);
//@ requires module(logger, true);
//@ ensures module(logger, false);

void run(void)
//@ requires module(modules, true);
//@ ensures module(modules, false);
{
  //@ open_module();
  count++;
  start_logger();
  //@ close_module();
}

void not_the_own(void)
//@ requires module(other, true);
//@ ensures true;
{
  //@ open_module(); // expected-error {{[geist-open]}}
}

void passes_its_own(void)
//@ requires module(modules, true);
//@ ensures module(logger, false);
{
  start_logger(); // expected-error {{needs 'module(logger, true)'}}
}

void used_already(void)
//@ requires module(modules, false);
//@ ensures module(modules, false);
{
  //@ open_module();
  start_logger(); // expected-error {{[geist-precondition]}}
}

void keeps_the_import(void)
//@ requires count |-> _;
//@ ensures module(modules, false);
{
  //@ close_module(); // expected-error {{needs 'module(logger, _)'}}
}

//@ predicate unknown() = module(stranger, true); // expected-error {{unknown name 'stranger'}}
