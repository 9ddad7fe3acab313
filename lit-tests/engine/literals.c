// RUN: %verify %s
#include <stddef.h>

struct point { int x, y; };
struct segment { struct point from, to; int weights[3]; };

int sum(const int *a)
//@ requires [?f]a[0..2] |-> ?vs &*& 0 <= nth(0, vs) && nth(0, vs) < 99 &*& 0 <= nth(1, vs) && nth(1, vs) < 99;
//@ ensures [f]a[0..2] |-> vs &*& result == nth(0, vs) + nth(1, vs);
{
    return a[0] + a[1];
}

int compound_literals(void)
//@ requires true;
//@ ensures result == 17;
{
    struct point *p = &(struct point){.y = 2};
    int *n = &(int){4};
    p->x += *n;
    if (sum((const int[]){1, 2}) != 3)
        return 0;
    return sum((int[]){p->x, p->y}) + (int){11};
}

int ends_with_its_block(int flag)
//@ requires true;
//@ ensures true;
{
    int *p;
    if (flag)
        p = (int[]){1};
    else
        return 0;
    return *p; // expected-error {{[geist-permission]}}
}

int ends_with_its_if(void)
//@ requires true;
//@ ensures true;
{
    int *p;
    if ((p = &(int){1}) == 0)
        return 0;
    return *p; // expected-error {{[geist-permission]}}
}

int ends_with_its_statement_expression(void)
//@ requires true;
//@ ensures true;
{
    return *({ (int[]){1}; }); // expected-error {{[geist-unsupported]}}
}

void const_literal(void)
//@ requires true;
//@ ensures true;
{
    *(int *)&(const int){1} = 2; // expected-error {{[geist-permission]}}
}

static const int *const primes = (const int[]){2, 3, 5};

int strings(int i)
//@ requires 0 <= i && i < 4;
//@ ensures 'a' <= result && result <= 'd';
{
    const char *two = "ab\0cd";
    const wchar_t *wide = L"xy";
    if (two[3] != 'c' || two[5] != 0 || wide[1] != 'y' || primes[2] != 5)
        return 0;
    return "abcd"[i];
}

int past_a_string(void)
//@ requires true;
//@ ensures true;
{
    return "a\0b"[4]; // expected-error {{[geist-permission]}}
}

void writes_a_wide_string(void)
//@ requires true;
//@ ensures true;
{
    wchar_t *wide = L"xy";
    wide[0] = 0; // expected-error {{[geist-permission]}}
}

struct segment make_segment(int x)
//@ requires true;
//@ ensures result == (struct segment){.to = {x, 2}, {7, 0, 0}} &*& nth(0, result.weights) == 7;
{
    return (struct segment){.weights = {7}, .to.x = x, .to.y = 2};
}

struct point other_point(void)
//@ requires true;
//@ ensures result == (struct point){.y = 1}; // expected-error {{[geist-postcondition]}}
{
    return (struct point){1}; // expected-note {{returns here}}
}

int partial_copy(void)
//@ requires true;
//@ ensures result == 1;
{
    struct segment a, c;
    a.to.x = 1;
    struct segment b = a;
    c = b;
    return c.to.x;
}

int copy_makes_no_value(void)
//@ requires true;
//@ ensures true;
{
    struct point a, b = {1, 2};
    a.x = 1;
    b = a;
    return b.y; // expected-error {{[geist-uninitialized]}}
}

void copies_nothing(void)
//@ requires true;
//@ ensures true;
{
    struct point a;
    struct point b = a; // expected-error {{[geist-uninitialized]}}
}

int next_row(void)
//@ requires true;
//@ ensures true;
{
    int m[2][3] = {0};
    return m[0][3]; // expected-error {{[geist-pointer]}}
}

int next_plane(void)
//@ requires true;
//@ ensures true;
{
    int m[2][3][4] = {0};
    return m[0][3][0]; // expected-error {{[geist-pointer]}}
}

int next_id(void)
//@ requires next_id.count |-> ?n &*& n < 100;
//@ ensures next_id.count |-> n + 1 &*& result == n;
{
    static int count = 7;
    return count++;
}

int unnamed_static(void)
//@ requires true;
//@ ensures true;
{
    static int count;
    return count; // expected-error {{[geist-permission]}}
}

int main(void) //@ : main_full(literals)
//@ requires module(literals, true);
//@ ensures module(literals, false);
{
    //@ open_module();
    int first = next_id();
    //@ assert first == 7;
    //@ close_module();
    return 0;
}
