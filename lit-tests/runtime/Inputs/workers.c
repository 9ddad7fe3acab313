// Uses all of the runtime at once. The counts are right only if the locks exclude.
#include "threading.h"

#include <stdio.h>

enum { WORKERS = 4, ROUNDS = 20000 };

struct shared {
  mutex guard;
  mutex_cond finished;
  lock ordered;
  int under_mutex, under_lock, running;
};

static void work(struct shared *shared) {
  for (int round = 0; round < ROUNDS; round++) {
    mutex_acquire(shared->guard);
    shared->under_mutex++;
    mutex_release(shared->guard);
    lock_acquire(shared->ordered);
    shared->under_lock++;
    lock_release(shared->ordered);
  }
}

static void work_and_report(void *argument) {
  struct shared *shared = argument;
  work(shared);
  mutex_acquire(shared->guard);
  shared->running--;
  mutex_cond_signal(shared->finished);
  mutex_release(shared->guard);
}

int main(void) {
  struct shared shared = {create_mutex(), create_mutex_cond(), create_lock(), 0, 0, WORKERS};
  thread joinable[WORKERS];
  for (int i = 0; i < WORKERS; i++) {
    joinable[i] = thread_start_joinable(work, &shared);
    thread_start(work_and_report, &shared);
  }
  mutex_acquire(shared.guard);
  while (shared.running > 0)
    mutex_cond_wait(shared.finished, shared.guard);
  mutex_release(shared.guard);
  for (int i = 0; i < WORKERS; i++)
    thread_join(joinable[i]);

  mutex_cond_dispose(shared.finished);
  mutex_dispose(shared.guard);
  lock_dispose(shared.ordered);
  printf("%d %d\n", shared.under_mutex, shared.under_lock);
  return 0;
}
