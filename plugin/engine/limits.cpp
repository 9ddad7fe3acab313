#include "engine/limits.h"

#include "llvm/ADT/SetVector.h"

namespace geist::engine {
namespace {

const ir::PureFunction *libraryFixpoint(const Context &context, std::string_view name) {
  const auto &functions = context.program.prelude.functions;
  const auto found = functions.find(name);
  return found == functions.end() ? nullptr : found->second;
}

Term withinLimits(Context &context, const ir::PureFunction &limits, Term pointer) {
  return context.terms.apply(context.vocabulary.pure(limits, {}), {pointer});
}

} // namespace

const ir::PureFunction *limitsFixpoint(const Context &context) {
  return libraryFixpoint(context, "pointer_within_limits");
}

prover::Axiom limitsDefinition(Context &context, const ir::PureFunction &limits) {
  Term pointer = context.terms.bound("p", context.vocabulary.pointerSort());
  Term claim = withinLimits(context, limits, pointer);
  Term definition = context.terms.equal(claim, context.pointers.isWithinLimits(pointer));
  return {limits.name, {pointer}, claim, definition};
}

prover::Axiom limitsOfField(Context &context, const ir::PureFunction &limits,
                            const ir::Field &field) {
  prover::Terms &terms = context.terms;
  Term parent = terms.bound("p", context.vocabulary.pointerSort());
  Term ofField = withinLimits(context, limits, context.vocabulary.fieldAddress(field, parent));
  Term inParent = context.pointers.add(parent, terms.integer(static_cast<int64_t>(field.offset)));
  return {limits.name,
          {parent},
          ofField,
          terms.implication(ofField, withinLimits(context, limits, inParent))};
}

Term pointerWithLimitsIn(Context &context, Term fact) {
  const ir::PureFunction *limits = limitsFixpoint(context);
  if (!limits)
    return nullptr;
  const ir::PureFunction *ofObject = libraryFixpoint(context, "object_pointer_within_limits");
  llvm::SmallSetVector<Term, 8> formulas;
  formulas.insert(fact);
  for (size_t i = 0; i < formulas.size(); ++i) {
    Term formula = formulas[i];
    const Meaning *meaning = context.vocabulary.meaningOf(formula, Meaning::Kind::Pure);
    if (meaning && (meaning->declaration == limits || meaning->declaration == ofObject))
      return formula->operands[0];
    if (formula->sort == context.terms.boolSort())
      formulas.insert(formula->operands.begin(), formula->operands.end());
  }
  return nullptr;
}

} // namespace geist::engine
