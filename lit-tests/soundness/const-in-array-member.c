// RUN: %verify %s
struct entry { const int key; };
struct table { struct entry entries[2]; };

int all_const(void)
//@ requires true;
//@ ensures true;
{
  const struct table table = {{{1}, {2}}};
  return table.entries[1].key;
}

void variable(void)
//@ requires true;
//@ ensures true;
{
  struct table table = {{{1}, {2}}}; // expected-error {{only partly 'const'}}
  *(int *)&table.entries[0].key = 3;
}

void literal(void)
//@ requires true;
//@ ensures true;
{
  struct table *table = &(struct table){{{1}, {2}}}; // expected-error {{[geist-unsupported]}}
  *(int *)&table->entries[0].key = 3;
}
