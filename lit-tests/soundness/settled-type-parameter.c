// RUN: %verify %s
// What a chunk tells of an open type argument holds for that call, and not for every use of the
// callee's type parameter: least of all in the callee's own proof.
/*@
fixpoint bool special<t>();
predicate token<t>() = true;

lemma void give<t>()
  requires length<t>(nil) == 0;
  ensures token<t>();
{
  close token<t>();
}

lemma void open_and_written()
  requires true;
  ensures token<bool>();
{
  give();
  open token<int>();
  give<bool>();
}

lemma void everything<t>(int n)
  requires special<int>() == true &*& length<t>(nil) == 0 &*& 0 <= n;
  ensures token<t>() &*& special<t>() == true;
  decreases n;
{
  if (n > 0) {
    everything(n - 1);
    open token<int>();
  }
  close token<t>();
}
@*/
// expected-error@26 {{[geist-postcondition]}}
