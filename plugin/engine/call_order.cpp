#include "engine/call_order.h"

namespace geist::engine {
namespace {

/// Null if the program has no use for it.
const ir::PureFunction *orderOf(const Context &context) {
  const auto &functions = context.program.prelude.functions;
  const auto found = functions.find("func_lt");
  return found == functions.end() ? nullptr : found->second;
}

/// A real, so that there is room for other files' functions between any two.
Term rankOf(Context &context, Term pointer) {
  return context.vocabulary.builtin("rank", pointer, context.terms.realSort());
}

} // namespace

std::vector<prover::Axiom> definitionOfOrder(Context &context, const prover::Symbol &symbol) {
  if (context.vocabulary.meaningOf(&symbol)->declaration != orderOf(context))
    return {};
  prover::Terms &terms = context.terms;
  Term lower = terms.bound("lower", context.vocabulary.pointerSort());
  Term higher = terms.bound("higher", context.vocabulary.pointerSort());
  Term test = terms.apply(&symbol, {lower, higher});
  return {{symbol.name,
           {lower, higher},
           test,
           terms.equal(test, terms.less(rankOf(context, lower), rankOf(context, higher)))}};
}

std::vector<prover::Axiom> placeInOrder(Context &context, const ir::Function &function) {
  if (!function.isDefined || function.isLibrary)
    return {};
  return {{function.name,
           {},
           nullptr,
           context.terms.equal(rankOf(context, context.vocabulary.addressOf(function)),
                               context.terms.real(int64_t{function.position}))}};
}

void assumeBelowThisFile(Context &context, State &state, const ir::Function &function) {
  if (!function.isDefined && orderOf(context))
    context.assume(state,
                   context.terms.less(rankOf(context, context.vocabulary.addressOf(function)),
                                      context.terms.real(0)));
}

} // namespace geist::engine
