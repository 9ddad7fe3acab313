// RUN: %verify %s
// Each of these would run for ever.

typedef void task(void);
//@ requires true;
//@ ensures true;
//@ terminates;

typedef void endless_task(void);
//@ requires true;
//@ ensures true;

/*@
typedef lemma void mint(int thread, void *function)();
  requires true;
  ensures call_below_perm_(thread, function);
@*/

void unpaid(task *f)
//@ requires is_task(f) == true;
//@ ensures true;
//@ terminates;
{
  f(); // expected-error {{[geist-termination]}}
}

void paid_once(task *f)
//@ requires is_task(f) == true &*& call_perm_(currentThread, f);
//@ ensures true;
//@ terminates;
{
  f();
  f(); // expected-error {{[geist-termination]}}
}

void paid_for_another(task *f, task *g)
//@ requires is_task(f) == true &*& call_perm_(currentThread, g);
//@ ensures true;
//@ terminates;
{
  f(); // expected-error {{[geist-termination]}}
}

void type_may_loop(endless_task *f)
//@ requires is_endless_task(f) == true &*& call_perm_(currentThread, f);
//@ ensures true;
//@ terminates;
{
  f(); // expected-error {{[geist-termination]}}
}

void of_another_thread(task *f)
//@ requires is_task(f) == true &*& call_perm_(_, f);
//@ ensures true;
//@ terminates;
{
  f(); // expected-error {{[geist-termination]}}
}

void half(task *f)
//@ requires is_task(f) == true &*& [1/2]call_perm_(currentThread, f);
//@ ensures true;
//@ terminates;
{
  f(); // expected-error {{[geist-termination]}}
}

void dummy(void)
//@ requires [_]call_perm_(currentThread, dummy);
//@ ensures true;
//@ terminates;
{
  for (;;) // expected-error {{[geist-termination]}}
  //@ invariant true;
  {
  }
}

void drawn(void)
//@ requires [_]call_perm_(currentThread, drawn);
//@ ensures true;
//@ terminates;
{
  for (;;) // expected-error {{[geist-termination]}}
  //@ invariant true;
  {
    //@ assert [?share]call_perm_(_, _);
  }
}

void set_aside(void)
//@ requires call_perm_(currentThread, set_aside);
//@ ensures true;
//@ terminates;
{
  for (;;) // expected-error {{[geist-termination]}}
  //@ invariant true;
  {
  }
}

void kept(void)
//@ requires call_perm_(currentThread, kept);
//@ ensures true;
//@ terminates;
{
  for (;;)
  //@ invariant call_perm_(currentThread, kept); // expected-error {{[geist-invariant]}}
  {
  }
}

void kept_by_contract(void)
//@ requires call_perm_(currentThread, kept_by_contract);
//@ ensures true;
//@ terminates;
{
  for (;;)
  //@ requires call_perm_(currentThread, kept_by_contract); // expected-error {{[geist-invariant]}}
  //@ ensures false;
  {
  }
}

void jumps(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
again:
  //@ invariant true; // expected-error {{[geist-termination]}}
  goto again;
}

void passes_it_on(void)
//@ requires call_perm_(currentThread, passes_it_on);
//@ ensures true;
//@ terminates;
{
  passes_it_on(); // expected-error {{[geist-precondition]}}
}

void pays_itself(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  //@ produce_call_below_perm_();
  //@ trade_call_below_perm(1, pays_itself); // expected-error {{[geist-precondition]}}
  pays_itself();
}

void higher(void);

void pays_upwards(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  //@ produce_call_below_perm_();
  //@ trade_call_below_perm(1, higher); // expected-error {{[geist-precondition]}}
  higher();
}

void calls_upwards(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  higher(); // expected-error {{[geist-termination]}}
}

void higher(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  pays_upwards();
  calls_upwards();
}

void may_loop(void);

void pays_for_endless(void)
//@ requires call_perm_(currentThread, may_loop);
//@ ensures true;
//@ terminates;
{
  may_loop(); // expected-error {{[geist-termination]}}
}

void may_loop(void)
//@ requires true;
//@ ensures true;
{
  may_loop();
}

//@ lemma void in_a_lemma()
//@   requires true;
//@   ensures call_below_perm_(currentThread, _);
//@ {
//@   produce_call_below_perm_(); // expected-error {{[geist-termination]}}
//@ }

void in_a_closure(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  //@ produce_lemma_function_pointer_chunk mint(currentThread, in_a_closure)() {
  //@   produce_call_below_perm_(); // expected-error {{[geist-termination]}}
  //@ };
  //@ leak is_mint(_, _, _);
}

void in_an_inner_lemma(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  {
    //@ lemma void inner()
    //@   requires true;
    //@   ensures call_below_perm_(currentThread, in_an_inner_lemma);
    //@ {
    //@   produce_call_below_perm_(); // expected-error {{[geist-termination]}}
    //@ }
  }
}

void needs_fuel(void)
//@ requires call_below_perm_(currentThread, _);
//@ ensures true;
//@ terminates;
{
  //@ leak call_below_perm_(_, _);
}

void in_a_type_proof(void)
//@ requires true;
//@ ensures true;
//@ terminates;
{
  //@ produce_function_pointer_chunk task(needs_fuel)()() {
  //@   produce_call_below_perm_(); // expected-error {{[geist-termination]}}
  //@   call();
  //@ }
}

void ghost_loop(void)
//@ requires call_perms(currentThread, 3, ghost_loop);
//@ ensures true;
//@ terminates;
{
  //@ for (int n = 3;; n--) // expected-error {{[geist-termination]}}
  //@   invariant call_perms(currentThread, n, ghost_loop);
  //@ {}
}
