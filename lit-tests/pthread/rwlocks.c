// RUN: %verify %s
// RUN: %verify -O2 -D_FORTIFY_SOURCE=2 %s

#include <pthread.h>
#include <stdlib.h>

pthread_rwlock_t lock;
int level;

/*@
predicate positive(;) = level |-> ?n &*& 0 < n;
predicate vague() = level |-> _;
@*/

void lifetime(void)
//@ requires lock |-> _ &*& level |-> 1;
//@ ensures lock |-> _ &*& level |-> ?n &*& 0 < n;
{
  if (pthread_rwlock_init(&lock, NULL) != 0)
    return;
  //@ pthread_rwlock_guard(&lock, positive);
  pthread_rwlock_wrlock(&lock);
  level = 2;
  pthread_rwlock_unlock(&lock);
  pthread_rwlock_destroy(&lock);
}

int get(void)
//@ requires [?f]pthread_rwlock(&lock, positive);
//@ ensures [f]pthread_rwlock(&lock, positive) &*& 0 < result;
{
  if (pthread_rwlock_tryrdlock(&lock) != 0 && pthread_rwlock_rdlock(&lock) != 0)
    abort();
  int seen = level;
  pthread_rwlock_unlock(&lock);
  return seen;
}

void set(void)
//@ requires [?f]pthread_rwlock(&lock, positive);
//@ ensures [f]pthread_rwlock(&lock, positive);
{
  if (pthread_rwlock_trywrlock(&lock) != 0 && pthread_rwlock_wrlock(&lock) != 0)
    abort();
  level = 3;
  pthread_rwlock_unlock(&lock);
}

void misuses(int how)
//@ requires [_]pthread_rwlock(&lock, positive);
//@ ensures false;
{
  switch (how) {
  case 0:
    if (pthread_rwlock_rdlock(&lock) == 0)
      level = 1; // expected-error {{[geist-permission]}}
    break;
  case 1:
    pthread_rwlock_rdlock(&lock);
    how = level; // expected-error {{[geist-permission]}}
    break;
  case 2:
    pthread_rwlock_wrlock(&lock); // The caller may hold it.
    level = 1;                    // expected-error {{[geist-permission]}}
    break;
  case 3:
    if (pthread_rwlock_rdlock(&lock) == 0)
      pthread_rwlock_wrlock(&lock); // expected-error {{[geist-reentry]}}
    break;
  case 4:
    if (pthread_rwlock_rdlock(&lock) != 0)
      break;
    pthread_rwlock_unlock(&lock);
    how = level; // expected-error {{[geist-permission]}}
    break;
  case 5:
    if (pthread_rwlock_rdlock(&lock) == 0 && pthread_rwlock_rdlock(&lock) == 0)
      level = 1; // expected-error {{[geist-permission]}}
    break;
  default: pthread_rwlock_destroy(&lock); // expected-error {{[geist-precondition]}}
  }
  abort();
}

void unlocks_for_another(void)
//@ requires pthread_rwlock_held(&lock, positive, _, _, 1) &*& positive();
//@ ensures false;
{
  pthread_rwlock_unlock(&lock); // expected-error {{[geist-precondition]}}
}

void imprecise(void)
//@ requires pthread_rwlock(&lock, pthread_unguarded) &*& vague();
//@ ensures false;
{
  //@ pthread_rwlock_guard(&lock, vague); // expected-error {{[geist-type]}}
}
