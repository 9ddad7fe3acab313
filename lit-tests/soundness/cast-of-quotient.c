// RUN: %verify %s
// A cast to real comes after an integer division, as in C.
/*@
lemma void right(int n)
    requires n == 3;
    ensures (real)(n / 2) == 1 &*& (real)(1 + n / 2) == 2 &*& (real)n / 2 == 1.5 &*&
        (real)(1 / 2) == 0.5;
{
}

lemma void wrong(int n)
    requires n == 3;
    ensures (real)(n / 2) == 1.5;
{
}
@*/
// expected-error@13 {{[geist-postcondition]}}
