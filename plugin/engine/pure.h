#pragma once

#include "engine/context.h"

namespace geist::engine {

/// The value of an expression that has no effects and no obligations, and reads no memory beyond
/// `frame.reads`.
Term valueOf(Context &context, const ir::Expr &expression, Frame &frame);
/// Such an expression of a predicate type, as a chunk holds it.
inline Term predicateOf(Context &context, const ir::Expr &expression, Frame &frame) {
  return context.vocabulary.asPredicate(valueOf(context, expression, frame));
}
/// The address of such a place.
Term addressOf(Context &context, const ir::Expr &place, Frame &frame);
/// The value of an expression from those of its operands, as in mathematics.
Term combine(Context &context, const ir::Expr &expression, llvm::ArrayRef<Term> operands,
             Frame &frame);
/// An assertion without chunks as a formula. Binds its patterns.
Term formulaOf(Context &context, const ir::Assertion &assertion, Frame &frame);
/// The condition under which `value` matches. Binds the pattern's variables, and a variable that
/// stands alone and has no value yet: that is how `close` finds the arguments left to it.
[[nodiscard]] Term matchPattern(Context &context, const ir::Pattern &pattern, Term value,
                                Frame &frame);

/// That `value` is built by one of the constructors of the pattern's type, if it has one.
Term exhaustiveness(Context &context, const ir::Pattern &pattern, Term value);

/// Whether every variable and type argument in the expression is known.
bool isDetermined(Context &context, const ir::Expr &expression, const Frame &frame);
bool unifyTypes(Context &context, llvm::ArrayRef<const ir::Type *> types,
                llvm::ArrayRef<Sort> sorts, Frame &frame);
/// Gives a variable its value, which may tell what its type's open parameters are.
void bind(Context &context, const ir::Variable *variable, Term value, Frame &frame);

/// Binds a case's variables to the fields of `value`, and gives the case's constructor.
template <class Body>
const prover::Symbol *bindFields(Context &context, const ir::Case<Body> &alternative, Term value,
                                 Frame &frame) {
  const prover::Symbol *constructor =
      context.vocabulary.pure(*alternative.constructor, value->sort->arguments);
  for (size_t i = 0; i < alternative.variables.size(); ++i)
    bind(context, alternative.variables[i], context.terms.apply(constructor->selectors[i], {value}),
         frame);
  return constructor;
}

} // namespace geist::engine
