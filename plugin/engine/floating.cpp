// A floating-point value is NaN, or has a place on the real line: the infinities lie beyond every
// finite value. Arithmetic rounds, and gives any value.
#include "engine/floating.h"

#include "engine/arithmetic.h"
#include "ir/builtin.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Builtin;
using ir::Operator;

class Floating {
public:
  Floating(Context &context, State &state, const ir::Expr &operation)
      : context(context), terms(context.terms), state(state), operation(operation) {}

  /// A new value, which is `exact` if `condition` holds.
  Term number(Term exact, Term condition) {
    Term value = fresh();
    context.assume(state, isNumber(value));
    context.assume(state, terms.implication(condition, terms.equal(placeOf(value), exact)));
    for (Term view : viewsOf(value))
      context.assume(
          state, terms.implication(condition, terms.equal(view, terms.apply(finite(), {exact}))));
    return value;
  }

  /// What annotations have said of the value.
  void recall(Term value) {
    for (Term view : viewsOf(value))
      context.assume(
          state,
          terms.implication(
              context.vocabulary.isBuiltBy(finite(), view),
              terms.conjunction(
                  {isNumber(value),
                   terms.equal(placeOf(value), terms.apply(finite()->selectors[0], {view}))})));
  }

  Term fromInteger(Term integer, Term largestExact) {
    return number(terms.toReal(integer),
                  terms.conjunction({terms.lessEqual(terms.scale(-1, largestExact), integer),
                                     terms.lessEqual(integer, largestExact)}));
  }

  Term negate(Term operand) {
    Term value = fresh();
    context.assume(state, terms.equal(isNumber(value), isNumber(operand)));
    context.assume(state, terms.equal(placeOf(value), terms.scale(-1, placeOf(operand))));
    for (const auto [view, negated] : llvm::zip(viewsOf(operand), viewsOf(value)))
      context.assume(
          state, terms.implication(context.vocabulary.isBuiltBy(finite(), view),
                                   terms.equal(negated, terms.apply(finite(), {placeOf(value)}))));
    return value;
  }

  Term compare(Term left, Term right) {
    if (operation.op == Operator::Greater || operation.op == Operator::GreaterEqual)
      std::swap(left, right);
    const auto ordered = [&](Term relation) {
      return terms.conjunction({isNumber(left), isNumber(right), relation});
    };
    switch (operation.op) {
    case Operator::Equal: return ordered(terms.equal(placeOf(left), placeOf(right)));
    case Operator::NotEqual:
      return terms.negation(ordered(terms.equal(placeOf(left), placeOf(right))));
    case Operator::Less:
    case Operator::Greater: return ordered(terms.less(placeOf(left), placeOf(right)));
    default: return ordered(terms.lessEqual(placeOf(left), placeOf(right)));
    }
  }

  /// C drops the fraction, and the rest must fit. `truncating` cannot excuse that.
  Term toInteger(Term value) {
    const ir::Type *type = operation.type;
    Term place = placeOf(value);
    Term fits =
        terms.conjunction({isNumber(value), terms.less(terms.real(minimumOf(type) - 1), place),
                           terms.less(place, terms.real(maximumOf(type) + 1))});
    if (!context.require(state, fits, [&] {
          return Failure{Kind::Overflow,
                         operation.range,
                         fmt::format("'{}' may be NaN or may not fit in '{}'; keep it in a "
                                     "variable, and compare that with both limits first",
                                     ir::spell(*operation.operands[0]), ir::spell(type)),
                         {}};
        }))
      return nullptr;
    Term result = terms.fresh("_", terms.intSort());
    Term dropped = terms.subtract(place, terms.toReal(result));
    const auto isFraction = [&](Term part) {
      return terms.conjunction(
          {terms.lessEqual(terms.real(0), part), terms.less(part, terms.real(1))});
    };
    context.assume(state, fitsIn(context, result, type));
    context.assume(state, terms.ite(terms.lessEqual(terms.real(0), place), isFraction(dropped),
                                    isFraction(terms.scale(-1, dropped))));
    return result;
  }

private:
  /// `fp_of_double(value)` and its kin, as far as the program uses them.
  TermList viewsOf(Term value) {
    const auto &library = context.program.prelude.functions;
    TermList views;
    for (const char *name : {"fp_of_float", "fp_of_double", "fp_of_long_double"})
      if (const auto found = library.find(name); found != library.end())
        views.push_back(terms.apply(context.vocabulary.pure(*found->second, {}), {value}));
    return views;
  }
  const prover::Symbol *finite() {
    return context.vocabulary.pure(*context.program.prelude.functions.find("fp_real")->second, {});
  }

  Term fresh() { return terms.fresh("_", context.vocabulary.sort(operation.type)); }
  Term isNumber(Term value) {
    return context.vocabulary.builtin("is_number", value, terms.boolSort());
  }
  Term placeOf(Term value) {
    return context.vocabulary.builtin("real_value", value, terms.realSort());
  }

  Context &context;
  prover::Terms &terms;
  State &state;
  const ir::Expr &operation;
};

} // namespace

Term computeFloating(Context &context, State &state, const ir::Expr &operation,
                     llvm::ArrayRef<Term> operands) {
  Floating floating(context, state, operation);
  for (const auto [written, value] : llvm::zip(operation.operands, operands))
    if (written->type->is(ir::Type::Kind::Float))
      floating.recall(value);
  switch (ir::builtinOf(operation)) {
  case Builtin::FloatConstant: return floating.number(operands[0], context.terms.boolean(true));
  case Builtin::FloatWiden: return operands[0];
  case Builtin::FloatNegate: return floating.negate(operands[0]);
  case Builtin::FloatCompare: return floating.compare(operands[0], operands[1]);
  case Builtin::FloatFromInteger: return floating.fromInteger(operands[0], operands[1]);
  default: return floating.toInteger(operands[0]);
  }
}

} // namespace geist::engine
