// A one-place buffer that hands messages from thread to thread.
#ifndef BUFFER_H
#define BUFFER_H

#define MAX_VALUE 1000

struct message {
  int value;
};

struct buffer;

/*@
// The right to read and free `m`. It travels with the message, so one thread has it at a time.
predicate message(struct message *m;) =
    m != 0 &*& malloc_block_message(m) &*& m->value |-> ?value &*&
    0 <= value &*& value <= MAX_VALUE;

// Any fraction may put and take. Only the whole may dispose of `b`.
predicate buffer(struct buffer *b;);
@*/

struct buffer *buffer_create(void);
//@ requires true;
//@ ensures buffer(result);

// Waits until the buffer is empty, and gives `m` away.
void buffer_put(struct buffer *b, struct message *m);
//@ requires [?share]buffer(b) &*& message(m);
//@ ensures [share]buffer(b);

// Waits for a message, which the caller must free.
struct message *buffer_take(struct buffer *b);
//@ requires [?share]buffer(b);
//@ ensures [share]buffer(b) &*& message(result);

// Also frees a message that nobody took.
void buffer_dispose(struct buffer *b);
//@ requires buffer(b);
//@ ensures true;

#endif
