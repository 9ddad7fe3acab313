// RUN: %verify %s

/*@
predicate key(int door);
predicate lock(int door);
predicate opened(int door);
@*/

void unlock(void);
//@ requires key(?door) &*& lock(door);
//@ ensures opened(door);

int read_key(void);
//@ requires key(?door);
//@ ensures key(door) &*& result == door;

int newest(void)
//@ requires key(1) &*& key(2);
//@ ensures key(1) &*& key(2) &*& result == 2;
{
  return read_key();
}

void told_by_the_next_chunk(void)
//@ requires key(1) &*& key(2) &*& key(3) &*& lock(1);
//@ ensures key(2) &*& key(3) &*& opened(1);
{
  unlock();
}

void told_by_what_follows(void)
//@ requires key(1) &*& key(2) &*& key(3) &*& lock(1) &*& lock(2) &*& lock(3);
//@ ensures key(3) &*& lock(3) &*& opened(1) &*& opened(2);
{
  unlock();
  //@ assert opened(1);
  unlock();
  //@ assert opened(2);
}

void none_fits(void)
//@ requires key(1) &*& key(2) &*& lock(3);
//@ ensures true;
{
  unlock(); // expected-error {{needs 'lock(2)'}}
}

// The failure is that of the choice which gets furthest.
void fails_later(void)
//@ requires key(1) &*& key(2) &*& lock(1);
//@ ensures true;
{
  unlock();
  //@ assert opened(2); // expected-error {{[geist-assert]}}
}

// One choice must serve the whole proof.
void not_both(void)
//@ requires key(1) &*& key(2);
//@ ensures key(1) &*& key(2);
{
  int door = read_key();
  //@ assert door == 1;
  //@ assert door == 2; // expected-error {{[geist-assert]}}
}
