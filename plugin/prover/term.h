#pragma once

#include "prover/rational.h"

#include "llvm/ADT/ArrayRef.h"

#include <string>
#include <vector>

namespace geist::prover {

struct SortInfo;
struct TermNode;
using Sort = const SortInfo *;
/// Hash-consed: terms of one table are equal exactly when they are the same pointer.
using Term = const TermNode *;

struct SortInfo {
  enum class Kind : uint8_t { Bool, Int, Real, Named };

  Kind kind;
  unsigned id;
  std::string name;
  std::vector<Sort> arguments;
  const void *key; ///< What the client identifies a Named sort by, with its name and arguments.
};

/// A monomorphic function or constant.
struct Symbol {
  enum class Kind : uint8_t {
    Uninterpreted,
    /// Injective, and apart from every other constructor. Nothing says that they cover their sort.
    Constructor,
    /// A constructor's inverse on one field. Unspecified on other values.
    Selector,
    /// A constant that an axiom quantifies over.
    Bound
  };

  Kind kind;
  unsigned id;
  std::string name; ///< For people. Not unique.
  std::vector<Sort> parameters;
  Sort result;
  /// Of a Constructor: one for each parameter.
  std::vector<const Symbol *> selectors;
  /// Of a Constructor: every value of its sort is this constructor on the value's own selectors.
  bool isSole = false;
  const Symbol *constructor = nullptr; ///< Of a Selector.
  unsigned field = 0;                  ///< Of a Selector.
};

enum class Op : uint8_t {
  True,
  False,
  Number, ///< `constant`
  Apply,  ///< `symbol` on the operands.
  Not,
  And,
  Or,
  Ite,
  Equal,
  LessEqual,
  Less,     ///< On reals only: integers use LessEqual.
  Sum,      ///< `constant` plus each operand times its coefficient. Operands are sorted by id.
  Product,  ///< Of two or more factors that are no numbers.
  Quotient, ///< On integers as in SMT-LIB, on reals exact. Unspecified for a divisor of 0.
  Modulo,   ///< As in SMT-LIB: never negative.
  ToReal,
  BitAnd, ///< The three bit operations are on unbounded two's complement integers.
  BitOr,
  BitXor
};

struct TermNode {
  Op op;
  unsigned id; ///< Dense, in order of creation.
  Sort sort;
  const Symbol *symbol;
  llvm::ArrayRef<Term> operands;
  llvm::ArrayRef<Rational> coefficients;
  Rational constant;

  [[nodiscard]] bool is(Op other) const { return op == other; }
  [[nodiscard]] bool applies(Symbol::Kind kind) const {
    return op == Op::Apply && symbol->kind == kind;
  }
  [[nodiscard]] bool isInt() const { return sort->kind == SortInfo::Kind::Int; }
  [[nodiscard]] bool isReal() const { return sort->kind == SortInfo::Kind::Real; }
  [[nodiscard]] bool isBitwise() const { return is(Op::BitAnd) || is(Op::BitOr) || is(Op::BitXor); }
};

/// A Sum, And, Or or Product with more operands is not flattened into the terms built from it, so
/// that growing one step by step takes linear space. It may then be an operand of its own kind.
constexpr size_t maxFlattenedOperands = 64;

} // namespace geist::prover
