// C2y's `break name;` may leave more than one loop, and is not taken for a plain `break`.
// RUN: %verify -std=c2y %s

#if __clang_major__ >= 22
int leaves_both(void)
//@ requires true;
//@ ensures result == 1;
{
outer:
    for (;;)
    //@ invariant true;
    {
        for (;;)
        //@ invariant true;
        {
            break outer; // expected-error {{[geist-unsupported]}}
        }
        return 1;
    }
    return 0;
}
#else
// expected-no-diagnostics
#endif

int leaves_one(void)
//@ requires true;
//@ ensures result == 1;
{
    for (;;)
    //@ invariant true;
    {
        for (;;)
        //@ invariant true;
        {
            break;
        }
        return 1;
    }
    return 0;
}
