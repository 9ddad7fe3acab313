// RUN: %verify %s
#include <stdlib.h>
#include <string.h>

struct point { int x, y; };
struct shape { char name[300]; struct point corners[4]; struct point centre; };

int x_of(struct point *a, int n, int i)
//@ requires [?f]a[0..n] |-> ?ps &*& 0 <= i && i < n;
//@ ensures [f]a[0..n] |-> ps &*& result == nth(i, ps).x;
{
    return a[i].x;
}

int past_the_end(struct point *a, int n, int i)
//@ requires a[0..n] |-> ?ps &*& 0 <= i && i <= n;
//@ ensures a[0..n] |-> ps;
{
    return a[i].x; // expected-error {{[geist-permission]}}
}

void set_x(struct point *a, int n, int i)
//@ requires a[0..n] |-> ?ps &*& 0 <= i && i < n;
//@ ensures a[0..n] |-> update(i, (struct point){5, nth(i, ps).y}, ps);
{
    a[i].x = 5;
}

void write_a_share(struct point *a)
//@ requires [1/2]a[0..2] |-> ?ps;
//@ ensures [1/2]a[0..2] |-> _;
{
    a[1].x = 5; // expected-error {{[geist-permission]}}
}

void swap(struct point *a, int n, int i, int j)
//@ requires a[0..n] |-> ?ps &*& 0 <= i && i < n &*& 0 <= j && j < n;
//@ ensures a[0..n] |-> ?qs &*& nth(i, qs) == nth(j, ps) &*& nth(j, qs) == nth(i, ps);
{
    struct point kept = a[i];
    a[i] = a[j];
    a[j] = kept;
}

void may_alias(struct point *a, int n, int i, int j)
//@ requires a[0..n] |-> ?ps &*& 0 <= i && i < n &*& 0 <= j && j < n;
//@ ensures a[0..n] |-> _;
{
    a[i].x = 1;
    a[j].x = 2;
    //@ assert a[i].x == 1; // expected-error {{[geist-assert]}}
}

void written_twice(struct point *a, int i, int j)
//@ requires a[0..9] |-> ?ps &*& 0 <= i && i < 9 &*& 0 <= j && j < 9;
//@ ensures a[0..9] |-> _;
{
    a[i].x = (a[j].x = 1); // expected-error {{[geist-unsequenced]}}
}

void clear(struct point *p)
//@ requires p->x |-> _ &*& p->y |-> _;
//@ ensures p->x |-> 0 &*& p->y |-> 0;
{
    p->x = p->y = 0;
}

int lend(struct point *a, int n, int i, int j)
//@ requires a[0..n] |-> ?ps &*& 0 <= i && i < n &*& 0 <= j && j < n;
//@ ensures a[0..n] |-> update(i, (struct point){0}, ps) &*& i == j || result == nth(j, ps).y;
{
    clear(&a[i]);
    return a[j].y;
}

struct point *diagonal(int n)
//@ requires 0 < n && n < 1000;
//@ ensures result == 0 ? emp : result[0..n] |-> ?ps &*& malloc_block(result, n * sizeof(struct point));
{
    struct point *a = malloc(n * sizeof *a);
    if (!a)
        return 0;
    for (int i = 0; i < n; i++)
    //@ invariant a[0..i] |-> ?done &*& a[i..n] |-> _;
    {
        a[i].x = i;
        a[i].y = i;
    }
    return a;
}

void half_filled(struct point *a, int n)
//@ requires a[0..n] |-> _;
//@ ensures a[0..n] |-> _;
{
    for (int i = 0; i < n; i++)
    //@ invariant a[0..i] |-> ?done &*& a[i..n] |-> _; // expected-error {{[geist-uninitialized]}}
    {
        a[i].x = i;
    }
}

int unwritten(int i)
//@ requires 0 <= i && i < 1000;
//@ ensures true;
{
    struct point a[1000];
    a[i].x = 1;
    return a[i].y; // expected-error {{[geist-uninitialized]}}
}

int zeroed(int n, int i)
//@ requires 0 <= i && i < n && n < 1000;
//@ ensures result == 0 || result == 1;
{
    struct shape *all = calloc(n, sizeof(struct shape));
    if (!all)
        return 0;
    all[i].corners[2].y++;
    clear(&all[i].centre);
    int sum = all[i].corners[2].y + all[i].name[299];
    //@ assert sum == 1;
    free(all);
    return sum;
}

void keep(struct point *p);
//@ requires p->x |-> _;
//@ ensures true;

void frees_too_little(void)
//@ requires true;
//@ ensures true;
{
    struct point *a = malloc(3 * sizeof *a);
    if (!a)
        abort();
    keep(&a[1]);
    free(a); // expected-error {{[geist-precondition]}}
}

int large_local(int i)
//@ requires 2 <= i && i < 100000;
//@ ensures result == 4;
{
    struct point a[100000] = {{1, 2}, [1].y = 4};
    return a[1].y + a[i].x;
}

//@ predicate points(struct point *a, int n; list<struct point> ps) = a[0..n] |-> ps;

int inside_a_predicate(struct point *a, int n)
//@ requires points(a, n, ?ps) &*& 1 < n;
//@ ensures points(a, n, ps) &*& result == nth(1, ps).y;
{
    return a[1].y;
}

static const struct entry { const char *name; int code; } table[] = {{"a", 1}, {"b", 2}, {"c", 3}};

int code_of(int i)
//@ requires 0 <= i && i < 3;
//@ ensures result == i + 1;
{
    return table[i].code;
}

int cell(int m[][3], int n, int i, int j)
//@ requires m[0..n][0..3] |-> ?vs &*& 0 <= i && i < n &*& 0 <= j && j < 3;
//@ ensures m[0..n] |-> vs &*& result == nth(3 * i + j, vs);
{
    return m[i][j];
}

void fill_row(int *row, int n);
//@ requires row[0..n] |-> _;
//@ ensures row[0..n] |-> ?values;

int grid(int i, int j)
//@ requires 0 <= i && i < 500 &*& 0 <= j && j < 400;
//@ ensures true;
{
    int m[500][400];
    for (int r = 0; r < 500; r++)
    //@ invariant m[0..r] |-> ?done &*& m[r..500] |-> _;
    {
        fill_row(m[r], 400);
    }
    fill_row(m[j], 400);
    return m[i][j];
}

int rows_from_malloc(int n)
//@ requires 1 < n && n < 100;
//@ ensures result == 0;
{
    int (*m)[4] = calloc(n, sizeof *m);
    if (!m)
        return 0;
    int last = m[n - 1][3];
    free(m);
    return last;
}

int grows(int n)
//@ requires 0 < n && n < 1000;
//@ ensures result == 0;
{
    struct point *a = malloc(n * sizeof *a);
    if (!a)
        abort();
    memset(a, 0, n * sizeof *a);
    struct point *b = realloc(a, 2 * n * sizeof *a);
    if (!b)
        abort();
    int last = b[n - 1].y;
    free(b);
    return last;
}

int grown_part_is_unwritten(struct point *a)
//@ requires a[0..2] |-> ?ps &*& malloc_block(a, 2 * sizeof *a) &*& a != 0;
//@ ensures true;
{
    struct point *b = realloc(a, 3 * sizeof *a);
    if (!b)
        abort();
    return b[2].x; // expected-error {{[geist-uninitialized]}}
}

int listed_rows(int i, int j)
//@ requires 0 <= i && i < 3 &*& 0 <= j && j < 2;
//@ ensures result == (i < 2 ? 2 * i + j + 1 : 0);
{
    int m[3][2] = {{1, 2}, {3, 4}};
    return m[i][j];
}

void inspect(const char *bytes, int n);
//@ requires [?f]bytes[0..n] |-?-> ?vs;
//@ ensures [f]bytes[0..n] |-?-> vs;

int few_keep_their_values(void)
//@ requires true;
//@ ensures result == 4;
{
    struct point a[2] = {{1, 2}, {3, 4}};
    inspect((const char *)a, sizeof a);
    return a[1].y;
}
