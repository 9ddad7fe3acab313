// RUN: %geist -fsyntax-only -Werror %s
// RUN: %verify -DWITHOUT_MODULE %s
// RUN: %verify -DNEEDS_ARGUMENT %s

int level = 4;

int main(int argc, char **argv)
#if defined(WITHOUT_MODULE)
// expected-error-re@+1 {{needs 'module({{.*}}[geist-function-type]}}
//@ : main
//@ requires module(startup, true);
#elif defined(NEEDS_ARGUMENT)
// expected-error-re@+1 {{cannot prove 'argc > 1'{{.*}}[geist-function-type]}}
//@ : main_full(startup)
//@ requires module(startup, true) &*& argc > 1;
#else
//@ : main_full(startup)
//@ requires module(startup, true) &*& argc >= 0 &*& [_]argv(argv, argc, _);
#endif
//@ ensures result == 4 &*& level |-> 4;
{
  //@ open_module();
  return level;
}
