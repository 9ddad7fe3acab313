int NAME(void)
//@ requires true;
//@ ensures result == VALUE;
{
  return VALUE;
}
#undef NAME
#undef VALUE
