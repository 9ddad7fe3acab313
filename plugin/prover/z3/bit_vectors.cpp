// Each integer gets a shadow: its value modulo 2^size, as a bit vector. Z3's own conversion is very
// slow, so here it is uninterpreted, and facts cross over at comparisons.
#include "prover/z3/bit_vectors.h"

#include "prover/term_groups.h"

#include "llvm/ADT/SetVector.h"

namespace geist::prover::z3 {
namespace {

/// Room for the sign, and for the sums and differences of a few operands.
constexpr unsigned spareBits = 4;
constexpr size_t maxComparedArguments = 8;

bool isIntegerComparison(Term term) {
  return (term->is(Op::Equal) || term->is(Op::LessEqual)) && term->operands[0]->isInt();
}

class Shadows {
public:
  Shadows(Builder &builder, Encoder &encoder, unsigned size)
      : builder(builder), encoder(encoder), size(size), type(builder.vectorType(size)),
        toBits(builder.function("toBits", builder.intType(), type)) {}

  void addInteger(Term term) {
    const Expr opaque = builder.apply(toBits, encoder.valueOf(term));
    const Expr bits = compute(term, opaque);
    shadows.try_emplace(term, bits);
    lemmas.push_back(equal(opaque, bits));
  }

  /// `op` is Equal or LessEqual.
  void addComparison(Op op, Term left, Term right) {
    const Expr leftValue = encoder.valueOf(left);
    const Expr rightValue = encoder.valueOf(right);
    const Expr onValues = op == Op::Equal ? equal(leftValue, rightValue) : leftValue <= rightValue;
    const Expr onBits = builder.make(op == Op::Equal ? Binary::Equal : Binary::VectorLessEqual,
                                     shadowOf(left), shadowOf(right));
    lemmas.push_back(implies(fits(leftValue) && fits(rightValue), equal(onValues, onBits)));
  }

  /// Lets the bits decide whether two applications of one function have equal arguments.
  void compareArguments(llvm::ArrayRef<Term> terms) {
    std::map<std::pair<unsigned, size_t>, llvm::SetVector<Term>> arguments;
    for (const Term term : terms)
      if (term->is(Op::Apply))
        for (const auto [place, operand] : llvm::enumerate(term->operands))
          if (shadows.contains(operand))
            arguments[{term->symbol->id, place}].insert(operand);
    for (const auto &group : llvm::make_second_range(arguments)) {
      const llvm::ArrayRef<Term> newest = group.getArrayRef().take_back(maxComparedArguments);
      for (const auto [index, one] : llvm::enumerate(newest))
        for (const Term other : newest.take_front(index))
          addComparison(Op::Equal, one, other);
    }
  }

  std::vector<Expr> lemmas;

private:
  /// Whether the shadow, read as signed, is the value itself.
  [[nodiscard]] Expr fits(Expr value) const { return hasMagnitude(value, size - 1); }

  Expr number(const Rational &value) {
    const Integer modulus = Rational::powerOfTwo(size).numerator();
    return builder.number(Rational(mod(value.numerator(), modulus)), type);
  }

  Expr shadowOf(Term term) {
    return term->is(Op::Number) ? number(term->constant) : shadows.lookup(term);
  }

  /// The shadow of `term` from those of its operands, or else `opaque`.
  Expr compute(Term term, Expr opaque) {
    const llvm::ArrayRef<Term> operands = term->operands;
    const auto binary = [&](Binary op) {
      return builder.make(op, shadowOf(operands[0]), shadowOf(operands[1]));
    };
    switch (term->op) {
    case Op::BitAnd: return binary(Binary::VectorAnd);
    case Op::BitOr: return binary(Binary::VectorOr);
    case Op::BitXor: return binary(Binary::VectorXor);
    case Op::Ite:
      return builder.ite(encoder.valueOf(operands[0]), shadowOf(operands[1]),
                         shadowOf(operands[2]));
    case Op::Sum: return sum(term);
    case Op::Quotient:
    case Op::Modulo: return division(term, opaque);
    default: return opaque;
    }
  }

  Expr sum(Term term) {
    Expr total = number(term->constant);
    for (const auto [operand, coefficient] : llvm::zip_equal(term->operands, term->coefficients)) {
      const Expr summand =
          builder.make(Binary::VectorMultiply, number(coefficient), shadowOf(operand));
      total = builder.make(Binary::VectorAdd, total, summand);
    }
    return total;
  }

  [[nodiscard]] std::optional<unsigned> exponentOf(Term divisor) const {
    if (divisor->is(Op::Number))
      for (unsigned exponent = 0; exponent <= size; ++exponent)
        if (divisor->constant == Rational::powerOfTwo(exponent))
          return exponent;
    return std::nullopt;
  }

  Expr division(Term term, Expr opaque) {
    const Term dividend = term->operands[0];
    const Term divisor = term->operands[1];
    const std::optional<unsigned> exponent = exponentOf(divisor);
    if (!exponent)
      return opaque;
    if (term->is(Op::Modulo))
      return builder.make(Binary::VectorAnd, shadowOf(dividend), number(divisor->constant - 1));
    const Expr shifted =
        builder.make(Binary::VectorShiftRight, shadowOf(dividend), number(*exponent));
    return builder.ite(fits(encoder.valueOf(dividend)), shifted, opaque);
  }

  Builder &builder;
  Encoder &encoder;
  unsigned size;
  Type type;
  Function toBits;
  llvm::DenseMap<Term, Expr> shadows;
};

} // namespace

std::vector<Expr> bitVectorLemmas(Builder &builder, Encoder &encoder, llvm::ArrayRef<Term> terms,
                                  unsigned width) {
  std::vector<Term> operations;
  llvm::copy_if(terms, std::back_inserter(operations), [](Term term) { return term->isBitwise(); });
  const llvm::DenseSet<Term> nearby = connectedTo(operations, terms, [](Term term) {
    return isIntegerComparison(term) || (term->isInt() && !term->is(Op::Apply));
  });
  Shadows shadows(builder, encoder, width + spareBits);
  for (const Term term : terms) {
    if (term->isInt() && (nearby.contains(term) || term->is(Op::Number)))
      shadows.addInteger(term);
    else if (isIntegerComparison(term) && nearby.contains(term))
      shadows.addComparison(term->op, term->operands[0], term->operands[1]);
  }
  shadows.compareArguments(terms);
  return std::move(shadows.lemmas);
}

} // namespace geist::prover::z3
