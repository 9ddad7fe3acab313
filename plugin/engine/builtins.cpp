#include "engine/builtins.h"

#include "engine/access.h"
#include "engine/argument_lists.h"
#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/floating.h"
#include "engine/sequencing.h"
#include "ir/builtin.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Builtin;
using prover::Rational;

/// The two's complement digits of an integer, as arithmetic.
class Bits {
public:
  Bits(prover::Terms &terms, Term value, unsigned width)
      : terms(terms), value(value), width(width) {}

  [[nodiscard]] Term countOnes() const {
    Term sum = terms.integer(0);
    for (unsigned i = 0; i < width; ++i)
      sum = terms.add(sum, field(i, 1));
    return sum;
  }

  /// Of a value above zero.
  [[nodiscard]] Term leadingZeros() const {
    Term count = terms.integer(width - 1);
    for (unsigned i = 1; i < width; ++i)
      count = terms.ite(terms.lessEqual(power(i), value), terms.integer(width - 1 - i), count);
    return count;
  }

  /// Of a value other than zero.
  [[nodiscard]] Term trailingZeros() const {
    Term count = terms.integer(width - 1);
    for (unsigned i = width - 1; i-- > 0;)
      count = terms.ite(terms.equal(field(0, i + 1), terms.integer(0)), count, terms.integer(i));
    return count;
  }

  [[nodiscard]] Term swapBytes() const {
    Term sum = terms.integer(0);
    for (unsigned i = 0; i < width; i += 8)
      sum = terms.add(sum, terms.multiply(power(width - 8 - i), field(i, 8)));
    return sum;
  }

  /// What `swapped`, the result of `swapBytes`, is made of. A search seldom finds it.
  [[nodiscard]] Term describeSwap(Term swapped) const {
    const Bits other(terms, swapped, width);
    TermList facts;
    Term whole = terms.integer(0);
    for (unsigned i = 0; i < width; i += 8) {
      facts.push_back(terms.equal(field(i, 8), other.field(width - 8 - i, 8)));
      whole = terms.add(whole, terms.multiply(power(i), field(i, 8)));
    }
    facts.push_back(terms.equal(whole, field(0, width)));
    return terms.conjunction(facts);
  }

  [[nodiscard]] Term rotateLeft(Term amount) const {
    amount = terms.modulo(amount, terms.integer(width));
    Term result = value;
    for (unsigned i = 1; i < width; ++i)
      result = terms.ite(terms.equal(amount, terms.integer(i)),
                         terms.add(terms.multiply(power(i), field(0, width - i)),
                                   terms.quotient(value, power(width - i))),
                         result);
    return result;
  }

private:
  [[nodiscard]] Term power(unsigned exponent) const {
    return terms.integer(Rational::powerOfTwo(exponent));
  }
  [[nodiscard]] Term field(unsigned first, unsigned count) const {
    return terms.modulo(terms.quotient(value, power(first)), power(count));
  }

  prover::Terms &terms;
  Term value;
  unsigned width;
};

Term countBits(prover::Terms &terms, Builtin builtin, Term value, unsigned width) {
  const Bits bits(terms, value, width);
  switch (builtin) {
  case Builtin::CountOnes: return bits.countOnes();
  case Builtin::Parity: return terms.modulo(bits.countOnes(), terms.integer(2));
  case Builtin::LeadingZeros: return bits.leadingZeros();
  case Builtin::TrailingZeros: return bits.trailingZeros();
  default:
    return terms.ite(terms.equal(value, terms.integer(0)), terms.integer(0),
                     terms.add(bits.trailingZeros(), terms.integer(1)));
  }
}

/// Null if it failed.
Term count(Context &context, State &state, const ir::Expr &call, Term value) {
  prover::Terms &terms = context.terms;
  const Builtin builtin = ir::builtinOf(call);
  const bool needsOne = builtin == Builtin::LeadingZeros || builtin == Builtin::TrailingZeros;
  if (needsOne && !context.require(state, terms.distinct(value, terms.integer(0)), [&] {
        return Failure{Kind::Precondition,
                       call.range,
                       fmt::format("'{}' may be zero, for which '{}' is undefined",
                                   ir::spell(*call.operands[0]), call.text),
                       {}};
      }))
    return nullptr;
  const unsigned width = call.operands[0]->type->bits;
  Term result = countBits(terms, builtin, value, width);
  // Most proofs need no more than these bounds, which would take a search to find.
  context.assume(state, terms.lessEqual(terms.integer(0), result));
  context.assume(state, terms.lessEqual(result, terms.integer(needsOne ? width - 1 : width)));
  return result;
}

Term permute(Context &context, State &state, const ir::Expr &call, llvm::ArrayRef<Term> operands) {
  const Bits bits(context.terms, operands[0], call.type->bits);
  const Builtin builtin = ir::builtinOf(call);
  Term result = builtin == Builtin::SwapBytes
                    ? bits.swapBytes()
                    : bits.rotateLeft(context.terms.scale(builtin == Builtin::RotateLeft ? 1 : -1,
                                                          operands[1]));
  if (builtin == Builtin::SwapBytes)
    context.assume(state, bits.describeSwap(result));
  assumeLimits(context, state, result, call.type);
  return result;
}

/// The call orders its write after its operands.
Results<Term> storeWrapped(Context &context, State state, const ir::Expr &call,
                           llvm::ArrayRef<Term> operands) {
  prover::Terms &terms = context.terms;
  const ir::Expr &target = *call.operands[2];
  Term exact = call.op == ir::Operator::Add        ? terms.add(operands[0], operands[1])
               : call.op == ir::Operator::Subtract ? terms.subtract(operands[0], operands[1])
                                                   : terms.multiply(operands[0], operands[1]);
  Term fits = fitsIn(context, exact, target.type);
  Term stored = terms.ite(fits, exact, wrapTo(context, exact, target.type));
  assumeLimits(context, state, stored, target.type);
  if (!mayWritePlainly(context, state, operands[2], target))
    return {};
  return withValue(writeMemory(context, std::move(state), operands[2], target, stored, {}),
                   terms.negation(fits));
}

/// Other threads run on for a while, and would see an invariant that the proof never restored.
void checkTrap(Context &context, const State &state, const ir::Expr &call) {
  if (!isShared(state) || !state.section->step.first.isValid())
    return;
  context.fail(state, [&] {
    Failure failure{Kind::Atomicity,
                    call.range,
                    "cannot trap here: other threads may see the atomic step first, and nothing "
                    "has shown that it keeps the invariant; trap once that is closed",
                    {}};
    return failure.note(state.section->step, "the atomic step is here");
  });
}

/// Null if the path ends.
Term resultOf(Context &context, State &state, const ir::Expr &call, llvm::ArrayRef<Term> operands) {
  switch (ir::builtinOf(call)) {
  case Builtin::Unreachable:
    context.fail(state, Kind::Assert, call.range,
                 fmt::format("'{}()' may be reached, which is undefined", call.text));
    return nullptr;
  case Builtin::Trap: checkTrap(context, state, call); return nullptr;
  case Builtin::First: return operands[0];
  case Builtin::NonNull:
    return context.require(state, context.terms.distinct(operands[0], context.pointers.null()),
                           [&] {
                             return Failure{
                                 Kind::Precondition,
                                 call.range,
                                 fmt::format("'{}' may be null, but is declared 'nonnull'",
                                             ir::spell(*call.operands[0])),
                                 {}};
                           })
               ? operands[0]
               : nullptr;
  case Builtin::CountOnes:
  case Builtin::Parity:
  case Builtin::LeadingZeros:
  case Builtin::TrailingZeros:
  case Builtin::FirstSet: return count(context, state, call, operands[0]);
  case Builtin::SwapBytes:
  case Builtin::RotateLeft:
  case Builtin::RotateRight: return permute(context, state, call, operands);
  case Builtin::AllArguments:
  case Builtin::NoArguments:
  case Builtin::LaterArguments:
  case Builtin::FirstArgument: return readArguments(context, state, call, operands);
  default: return computeFloating(context, state, call, operands);
  }
}

} // namespace

Results<Term> evaluateBuiltin(Context &context, State state, const ir::Expr &call) {
  return then(evaluateOperands(context, std::move(state), call),
              [&](State next, const TermList &operands) {
                if (ir::builtinOf(call) == Builtin::Overflow)
                  return storeWrapped(context, std::move(next), call, operands);
                Term result = resultOf(context, next, call, operands);
                return result ? just(std::move(next), result) : Results<Term>();
              });
}

} // namespace geist::engine
