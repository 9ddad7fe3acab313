#pragma once

#include "ir/expression.h"

namespace geist::ir {

/// What an Expr of kind Builtin does.
enum class Builtin : uint8_t {
  Unreachable, ///< No path may get here.
  Trap,        ///< Ends the program.
  /// Stores `operands[0] op operands[1]`, wrapped, in the place `operands[2]`. Yields whether the
  /// exact result did not fit.
  Overflow,
  First,   ///< Yields the first operand. The others are hints.
  NonNull, ///< Yields the operand, which an attribute promises not to be null.

  // On the bits of an integer.
  CountOnes,
  Parity,
  LeadingZeros,
  TrailingZeros,
  FirstSet,
  SwapBytes,
  RotateLeft,
  RotateRight,

  // On the list of a variadic function's further arguments.
  AllArguments,
  NoArguments,
  LaterArguments,
  FirstArgument, ///< It must be of the expression's type.

  // What is exact in floating point.
  FloatConstant, ///< The operand is a Number of type Real.
  FloatWiden,
  FloatNegate,
  FloatCompare,     ///< By `op`.
  FloatFromInteger, ///< `operands[1]` is the Number up to which that is exact.
  FloatToInteger
};

inline Builtin builtinOf(const Expr &expression) { return static_cast<Builtin>(expression.index); }

} // namespace geist::ir
