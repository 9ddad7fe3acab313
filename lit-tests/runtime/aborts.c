// Misuse and failure end the program with a message.

// RUN: %clang -I%root/runtime/include %s %root/runtime/threading.c -pthread \
// RUN:   -Wl,--wrap=malloc,--wrap=pthread_create -o %t
// RUN: ulimit -c 0 && dies() { not --crash %t $1 2>&1 | FileCheck %s --check-prefix=$1; }
// RUN: for fault in MUTEX LOCK RELEASE WAIT DISPOSE JOIN MEMORY THREADS; do dies $fault || exit; done
// RUN: %t NOTHING
#include "threading.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

static const char *fault;
static thread child;

static int is(const char *name) { return strcmp(fault, name) == 0; }

void *__real_malloc(size_t size);
// MEMORY: create_mutex: out of memory
void *__wrap_malloc(size_t size) { return is("MEMORY") ? NULL : __real_malloc(size); }

typeof(pthread_create) __real_pthread_create;
// THREADS: thread_start_joinable: Resource temporarily unavailable
int __wrap_pthread_create(pthread_t *handle, const pthread_attr_t *attributes,
                          void *(*body)(void *), void *argument) {
  return is("THREADS") ? EAGAIN : __real_pthread_create(handle, attributes, body, argument);
}

static void run(struct mutex *m) {
  mutex_acquire(m);
  // JOIN: thread_join: a thread cannot join itself
  if (is("JOIN"))
    thread_join(child);
  mutex_release(m);
}

int main(int argc, char **argv) {
  fault = argv[1];
  mutex m = create_mutex();
  // RELEASE: mutex_release: this thread does not hold it
  if (is("RELEASE"))
    mutex_release(m);
  // WAIT: mutex_cond_wait: this thread does not hold it
  if (is("WAIT"))
    mutex_cond_wait(create_mutex_cond(), m);

  mutex_acquire(m);
  // MUTEX: mutex_acquire: this thread already holds it
  if (is("MUTEX"))
    mutex_acquire(m);
  // DISPOSE: mutex_dispose: it is still held
  if (is("DISPOSE"))
    mutex_dispose(m);
  child = thread_start_joinable(run, m);
  mutex_release(m);
  if (is("JOIN"))
    pause();
  thread_join(child);

  lock l = create_lock();
  lock_acquire(l);
  // LOCK: lock_acquire: this thread already holds it
  if (is("LOCK"))
    lock_acquire(l);
  return 0;
}
