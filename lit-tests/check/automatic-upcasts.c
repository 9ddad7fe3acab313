// RUN: %verify %s

// What a 'lemma_auto' puts in an 'any' limits the types that it is applied to.

/*@
fixpoint bool small(int x) { return true; }
fixpoint bool large(any x) { return true; }

fixpoint bool is_known<t>(t x) { return true; }
lemma_auto(is_known(x)) void by_trigger<t>(t x) requires true; ensures is_known(x) == true;
{
    any stored = some(x);
}

predicate item<t>(t x);
lemma_auto void by_chunk<t>() requires item<t>(?x); ensures item<t>(x);
{
    any stored = some(x);
}

lemma void fits() requires item(small); ensures item(small) &*& is_known(small) == true; {}
@*/

//@ fixpoint bool known() { return is_known(large); } // expected-error {{[geist-ill-founded]}}
//@ predicate owned() = item(large); // expected-error {{[geist-ill-founded]}}

// No check of 'is_named<tag<t> >' would see 't'.
//@ inductive tag<t> = tag(int);
//@ fixpoint bool is_named<u>(u x) { return true; }
//@ lemma_auto(is_named(x)) void hidden<t>(tag<t> x) // expected-error {{'t' is not known here}}
//@ requires true; ensures is_named(x) == true; { any stored = nil<t>; }
