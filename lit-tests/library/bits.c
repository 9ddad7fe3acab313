// RUN: %verify %s

//@ #include <bitops.gh>

//@ lemma void widths()
//@   requires true;
//@   ensures pow_nat(2, N31) == 0x80000000 && pow_nat(2, N32) == 0x100000000 &*&
//@     pow_nat(2, nat_of_int(24)) == 1 << 24 && pow_nat(2, N64) == 1 << 64 &*&
//@     pow_nat(2, N127) == 1 << 127;
//@ {}

//@ lemma void any_width(int a, int b, nat n)
//@   requires 0 <= a && a < pow_nat(2, n) && 0 <= b && b < pow_nat(2, n);
//@   ensures true;
//@ {
//@   bitxor_limits(a, b, n);
//@   assert (a ^ b) < pow_nat(2, n);
//@   assert (a ^ b) <= a; // expected-error {{[geist-assert]}}
//@ }

// -1 keeps every bit of the other operand.
//@ lemma void one_small_operand(int big)
//@   requires true;
//@   ensures true;
//@ {
//@   bitand_signed_limits(-1, big, N7); // expected-error {{[geist-precondition]}}
//@ }

//@ lemma void digits(int n)
//@   requires 0 <= n && n <= 0xffffffff;
//@   ensures true;
//@ {
//@   Z bits = Z_of_uint32(n);
//@   assert bits == Zdigit(Zdigit(_, _), ?lowest) &*& lowest == (n % 2 == 1);
//@   assert truncate_signed(0xfe, 3) == -2 && truncate_unsigned(-2, 3) == 6;
//@ }

// The primitives agree with what the prover knows, also of negative numbers.
//@ lemma void consistent()
//@   requires true;
//@   ensures true;
//@ {
//@   bitand_by_halves(-7, 13);
//@   bitand_by_halves(-7, -13);
//@   shift_once_more(-7, 0);
//@   shift_once_more(-7, 100);
//@   assert false; // expected-error {{[geist-assert]}}
//@ }
