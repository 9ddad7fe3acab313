#pragma once

#include "prover/z3/hard_arithmetic.h"

#include "llvm/ADT/DenseMap.h"

#include <deque>

namespace geist::prover::z3 {

struct Encoding {
  Expr value;
  /// Valid facts that give `value` its meaning. They are needed wherever it is used.
  std::vector<Expr> lemmas;
  unsigned depth = 0;
  bool hasVariables = false;
  /// The least and the greatest value of a number that depends on conditions alone.
  std::optional<std::pair<Rational, Rational>> range;
};

/// Translates terms for Z3. A named sort is uninterpreted: Z3 would split a native datatype into
/// its constructors, and so unfold recursive fixpoints for ever. What is known of constructors is
/// stated for each term that applies one, so it takes no quantifier.
class Encoder {
public:
  explicit Encoder(Builder &builder) : builder(builder), hard(builder) {}

  /// The result lives as long as the encoder.
  const Encoding &encode(Term term);
  Expr valueOf(Term term) { return encode(term).value; }
  llvm::SmallVector<Expr, 8> valuesOf(llvm::ArrayRef<Term> terms);
  HardArithmetic &hardArithmetic() { return hard; }

private:
  Type typeOf(Sort sort);
  Function functionOf(const Symbol &symbol);
  Expr tagOf(Sort sort, Expr value);

  Encoding encodeNode(Term term);
  [[nodiscard]] std::optional<std::pair<Rational, Rational>> rangeOf(Term term) const;
  Expr combine(Term term, llvm::ArrayRef<Expr> operands);
  Expr sum(Term term, llvm::ArrayRef<Expr> operands);
  void describeConstructor(const Symbol &constructor, llvm::ArrayRef<Expr> fields,
                           Encoding &encoding);
  Expr reassembly(const Symbol &constructor, Expr value);

  Builder &builder;
  HardArithmetic hard;
  llvm::DenseMap<Sort, Type> types;
  llvm::DenseMap<Sort, Function> tags;
  llvm::DenseMap<const Symbol *, Function> functions;
  llvm::DenseMap<Term, const Encoding *> encodings;
  std::deque<Encoding> storage;
};

} // namespace geist::prover::z3
