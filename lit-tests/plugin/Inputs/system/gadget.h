// The library's file of this name wins over the one in this folder.
//@ #include "list.gh"

struct gadget {
  int size;
  //@ list<int> history;
};

static inline int gadget_version(void)
//@ requires true;
//@ ensures result == 2;
{
  return 1;
}
