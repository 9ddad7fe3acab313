#pragma once

#include "prover/z3/api.h"

#include <map>

namespace geist::prover::z3 {

/// Whether `term` is a bit operation or is nonlinear.
bool isHard(Term term);
inline bool isNonlinear(Term term) { return isHard(term) && !term->isBitwise(); }

/// Stands in for bit operations and nonlinear arithmetic with uninterpreted functions and linear
/// lemmas, so that their presence on a path does not slow down every question.
class HardArithmetic {
public:
  explicit HardArithmetic(Builder &builder) : builder(builder) {}

  /// The stand-in for a hard term. Appends what is known of it to `lemmas`.
  Expr abstract(Term term, llvm::ArrayRef<Expr> operands, std::vector<Expr> &lemmas);
  /// The exact meaning of the stand-in for a Product, Quotient or Modulo.
  Expr definition(Op op, bool isInt, llvm::ArrayRef<Expr> operands);
  /// The same for all nonlinear stand-ins at once, including those that axioms will bring in.
  std::vector<Expr> quantifiedDefinitions();
  /// The stand-in for one operation on integers or on reals.
  Expr standIn(Op op, bool isInt, Expr left, Expr right);

private:
  Type numberType(bool isInt) { return isInt ? builder.intType() : builder.realType(); }
  Expr product(bool isInt, Expr left, Expr right, std::vector<Expr> &lemmas);
  void describeDivision(bool isInt, Expr dividend, Expr divisor, std::vector<Expr> &lemmas);
  void describeBits(Op op, Expr left, Expr right, std::vector<Expr> &lemmas);

  Builder &builder;
  std::map<std::pair<Op, bool>, Function> functions;
};

/// The sizes of C's integer types.
constexpr std::array<unsigned, 4> integerWidths{8, 16, 32, 64};

/// `-2^width <= value < 2^width`
Expr hasMagnitude(Expr value, unsigned width);

} // namespace geist::prover::z3
