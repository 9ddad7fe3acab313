// RUN: %verify %s

//@ fixpoint bool above(int least, int x) { return least < x; }

//@ lemma void enqueue(list<int> done, list<int> queued, int x)
//@ requires queued != nil;
//@ ensures append(append(done, queued), {x}) == append(done, append(queued, {x})) &*&
//@   head(append(queued, {x})) == head(queued) &*&
//@   tail(append(queued, {x})) == append(tail(queued), {x}) &*&
//@   nth(length(queued), append(queued, {x})) == x;
//@ {}

//@ lemma void dequeue(list<int> all, int i)
//@ requires 0 <= i && i < length(all);
//@ ensures drop(i, all) == cons(nth(i, all), drop(i + 1, all)) &*&
//@   take(i + 1, all) == append(take(i, all), {nth(i, all)}) &*&
//@   drop(i, append(all, {0})) == append(drop(i, all), {0});
//@ {}

//@ lemma void beyond_the_end_wrong(list<int> all, int i)
//@ requires 0 <= i && i <= length(all);
//@ ensures take(i + 1, all) == append(take(i, all), {nth(i, all)}); // expected-error {{[geist-postcondition]}}
//@ {}

//@ lemma void sorted_parts(list<int> front, list<int> back, int key, int i)
//@ requires forall(append(front, back), (above)(key)) && 0 <= i && i < length(back);
//@ ensures !mem(key, front) &*& key < nth(i, back);
//@ {}

//@ lemma void other_list_wrong(list<int> front, list<int> back, int key)
//@ requires forall(front, (above)(key)) == true;
//@ ensures !mem(key, back); // expected-error {{[geist-postcondition]}}
//@ {}

//@ lemma void unlink(list<void *> front, void *node, list<void *> back, void *other)
//@ requires distinct(append(front, cons(node, back))) && mem(other, back);
//@ ensures distinct(append(front, back)) &*& !mem(other, front) &*& other != node &*&
//@   remove(node, append(front, cons(node, back))) == append(front, back);
//@ {}

//@ lemma void positions(list<int> xs, int i, int j, int x)
//@ requires distinct(xs) && 0 <= i && i < j && j < length(xs) && mem(x, xs);
//@ ensures nth(i, xs) != nth(j, xs) &*& nth(index_of(x, xs), xs) == x &*& !mem(x, remove(x, xs));
//@ {}

//@ lemma void duplicates_wrong(list<int> xs, int x)
//@ requires true;
//@ ensures !mem(x, remove(x, xs)); // expected-error {{[geist-postcondition]}}
//@ {}

//@ lemma void arrives(list<int> xs, int i)
//@ requires 0 <= i && i < length(xs) && nth(i, xs) == 0;
//@ ensures count(update(i, 1, xs), (above)(0)) == count(xs, (above)(0)) + 1 &*&
//@   count(xs, (above)(0)) < length(xs);
//@ {}

//@ lemma void reversal(list<int> xs, list<int> ys, int x)
//@ requires true;
//@ ensures append(reverse(cons(x, xs)), ys) == append(reverse(xs), cons(x, ys)) &*&
//@   length(reverse(xs)) == length(xs);
//@ {}

//@ lemma void arithmetic(int row, int rows, int column, int columns)
//@ requires 0 <= row && row < rows && 0 <= column && column < columns;
//@ ensures row * columns + column < rows * columns &*& (row + 1) * columns == row * columns + columns &*&
//@   (row * columns + column) / columns == row &*& (row * columns + column) % columns == column &*&
//@   (column + 1) % columns == (column + 1 == columns ? 0 : column + 1);
//@ {}

// A program's own lemma may have the name of a fact, and is then proved like any other.
//@ lemma_auto(reverse(xs)) void fact_length_reverse(list<bool> xs)
//@ requires true;
//@ ensures reverse(xs) == xs; // expected-error {{[geist-postcondition]}}
//@ {}
