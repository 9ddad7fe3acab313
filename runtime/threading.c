// threading.h on POSIX threads. The proofs of its callers trust this file.
#if !defined(_POSIX_C_SOURCE) || _POSIX_C_SOURCE < 200809L
#undef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include "threading.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct thread {
  pthread_t handle;
};

struct mutex {
  pthread_mutex_t handle;
};

struct mutex_cond {
  pthread_cond_t handle;
};

struct lock {
  pthread_mutex_t handle;
};

static _Noreturn void fail(const char *caller, const char *reason) {
  fprintf(stderr, "%s: %s\n", caller, reason);
  abort();
}

static void check(const char *caller, int error) {
  if (error != 0)
    fail(caller, strerror(error));
}

static void *allocate(const char *caller, size_t size) {
  void *block = malloc(size);
  if (block == NULL)
    fail(caller, "out of memory");
  return block;
}

// What a new thread is to do. That thread frees it.
struct task {
  thread_run *body;
  void *argument;
};

// The body may take any pointer type. POSIX systems pass them all alike, but Clang's sanitizers
// compare the declared types.
#ifdef __clang__
#define CALLS_ANY_BODY __attribute__((no_sanitize("function", "cfi-icall")))
#else
#define CALLS_ANY_BODY
#endif

CALLS_ANY_BODY static void *run_task(void *block) {
  struct task task = *(struct task *)block;
  free(block);
  task.body(task.argument);
  return NULL;
}

static pthread_t spawn(const char *caller, void *body, void *argument) {
  struct task *task = allocate(caller, sizeof *task);
  // ISO C has no cast from `void *` to a function pointer. POSIX gives them one representation.
  _Static_assert(sizeof task->body == sizeof body, "a void * must hold a function pointer");
  memcpy(&task->body, &body, sizeof body);
  task->argument = argument;
  pthread_t handle;
  check(caller, pthread_create(&handle, NULL, run_task, task));
  return handle;
}

void thread_start(void *body, void *argument) {
  check(__func__, pthread_detach(spawn(__func__, body, argument)));
}

struct thread *thread_start_joinable(void *body, void *argument) {
  struct thread *child = allocate(__func__, sizeof *child);
  child->handle = spawn(__func__, body, argument);
  return child;
}

void thread_join(struct thread *child) {
  // The contract lets a thread receive its own handle, for which POSIX promises no error.
  if (pthread_equal(child->handle, pthread_self()))
    fail(__func__, "a thread cannot join itself");
  check(__func__, pthread_join(child->handle, NULL));
  free(child);
}

// The contract lets a thread with two fractions acquire twice, which is undefined for the default
// kind of mutex. This kind reports it.
static void initialize(const char *caller, pthread_mutex_t *handle) {
  pthread_mutexattr_t attributes;
  check(caller, pthread_mutexattr_init(&attributes));
  check(caller, pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_ERRORCHECK));
  check(caller, pthread_mutex_init(handle, &attributes));
  check(caller, pthread_mutexattr_destroy(&attributes));
}

static void check_mutex(const char *caller, int error) {
  switch (error) {
  case EDEADLK: fail(caller, "this thread already holds it");
  case EPERM: fail(caller, "this thread does not hold it");
  case EBUSY: fail(caller, "it is still held");
  default: check(caller, error);
  }
}

struct mutex *create_mutex(void) {
  struct mutex *m = allocate(__func__, sizeof *m);
  initialize(__func__, &m->handle);
  return m;
}

void mutex_acquire(struct mutex *m) { check_mutex(__func__, pthread_mutex_lock(&m->handle)); }

void mutex_release(struct mutex *m) { check_mutex(__func__, pthread_mutex_unlock(&m->handle)); }

void mutex_dispose(struct mutex *m) {
  check_mutex(__func__, pthread_mutex_destroy(&m->handle));
  free(m);
}

struct mutex_cond *create_mutex_cond(void) {
  struct mutex_cond *condition = allocate(__func__, sizeof *condition);
  check(__func__, pthread_cond_init(&condition->handle, NULL));
  return condition;
}

void mutex_cond_signal(struct mutex_cond *condition) {
  check(__func__, pthread_cond_signal(&condition->handle));
}

void mutex_cond_wait(struct mutex_cond *condition, struct mutex *m) {
  check_mutex(__func__, pthread_cond_wait(&condition->handle, &m->handle));
}

void mutex_cond_dispose(struct mutex_cond *condition) {
  check(__func__, pthread_cond_destroy(&condition->handle));
  free(condition);
}

struct lock *create_lock(void) {
  struct lock *l = allocate(__func__, sizeof *l);
  initialize(__func__, &l->handle);
  return l;
}

void lock_acquire(struct lock *l) { check_mutex(__func__, pthread_mutex_lock(&l->handle)); }

void lock_release(struct lock *l) { check_mutex(__func__, pthread_mutex_unlock(&l->handle)); }

void lock_dispose(struct lock *l) {
  check_mutex(__func__, pthread_mutex_destroy(&l->handle));
  free(l);
}
