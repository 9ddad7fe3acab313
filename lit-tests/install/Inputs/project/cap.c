//@ #include "cap.gh"

int cap(int x)
//@ requires true;
//@ ensures result == capped(x);
{
    return x > 9 ? 9 : x;
}
