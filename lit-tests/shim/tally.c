// A shared box over primitives that are only declared: each thread sees the tally grow.
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %geist-cc -Werror -fplugin-arg-geist-require-contracts %s -o direct && ./direct
// RUN: %geist-erase %s -o out && gcc -Wall -Werror out/*.c -pthread -o erased && ./erased

// Sanitizers crash at random where the kernel spreads addresses widely, hence setarch.
// RUN: run() { if setarch -R true; then setarch -R "$1"; else "$1"; fi; }
// RUN: %geist-cc -Werror -g -fsanitize=thread %s -o direct && run ./direct
// RUN: %clang -g -fsanitize=thread out/*.c -pthread -o erased && run ./erased

// The sanitizer does see this cell, though not under every schedule.
// RUN: echo 'int atomic_load_int(int *cell) { return *cell; }' > racy.c
// RUN: %geist-cc -g -fsanitize=thread %s racy.c -o racy
// RUN: for try in $(seq 30); do run ./racy 2> racy.log || break; done
// RUN: FileCheck %s < racy.log
// CHECK: ThreadSanitizer: data race

#include <assert.h>
#include <threading.h>

enum { ROUNDS = 20000 };

int atomic_increment(int *cell);
//@ requires *cell |-> ?old;
//@ ensures *cell |-> old + 1 &*& result == old;

int atomic_load_int(int *cell);
//@ requires *cell |-> ?now;
//@ ensures *cell |-> now &*& result == now;

/*@
box_class tally(int *cell) {
  invariant *cell |-> ?count;

  action grow();
    requires true;
    ensures old_count <= count;

  handle_predicate at_least(int floor) {
    invariant floor <= count;
  }
}

predicate_family_instance thread_run_pre(work)(int *cell, any note) = [_]tally(_, cell);
predicate_family_instance thread_run_post(work)(int *cell, any note) = true;
@*/

static void count_and_look(int *cell)
//@ requires [_]tally(?id, cell);
//@ ensures true;
{
  for (int round = 0; round < ROUNDS; round++)
  //@ invariant [_]tally(id, cell);
  {
    //@ consuming_box_predicate tally(id, cell) perform_action grow() {
    int before = atomic_increment(cell);
    //@ } producing_fresh_handle_predicate at_least(before + 1);
    //@ consuming_box_predicate tally(id, cell) consuming_handle_predicate at_least(_, before + 1)
    //@ perform_action grow() {
    int after = atomic_load_int(cell);
    //@ };
    assert(before < after);
  }
}

static void work(int *cell) //@ : thread_run_joinable
//@ requires thread_run_pre(work)(cell, ?note);
//@ ensures thread_run_post(work)(cell, note);
{
  //@ open thread_run_pre(work)(cell, note);
  count_and_look(cell);
  //@ close thread_run_post(work)(cell, note);
}

static int total;

int main(void) //@ : main_full(tally)
//@ requires module(tally, true);
//@ ensures true;
{
  //@ open_module();
  //@ create_box id = tally(&total);
  //@ leak tally(id, &total);
  //@ close thread_run_pre(work)(&total, unit);
  struct thread *other = thread_start_joinable(work, &total);
  count_and_look(&total);
  thread_join(other);
  //@ open thread_run_post(work)(&total, _);
  return 0;
}
