#include "engine/settling.h"

#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// Of two uses of one predicate or fixpoint.
bool settlesTypes(Context &context, const Meaning &one, const Meaning &other) {
  return one.declaration == other.declaration &&
         llvm::any_of(llvm::zip(one.sorts, other.sorts), [&](const auto &pair) {
           return context.vocabulary.settle(std::get<0>(pair), std::get<1>(pair));
         });
}

/// The fixpoints that occur in the terms as values.
llvm::SmallVector<const Meaning *, 4> fixpointValuesIn(Context &context, TermList terms) {
  llvm::erase(terms, nullptr);
  llvm::SmallVector<const Meaning *, 4> meanings;
  for (Term part : prover::subtermsOf(terms))
    if (const Meaning *meaning = context.vocabulary.meaningOf(part, Meaning::Kind::PureValue))
      meanings.push_back(meaning);
  return meanings;
}

} // namespace

bool settlesTypes(Context &context, const State &state, const Request &request) {
  const Meaning *wanted =
      context.vocabulary.meaningOf(request.shape.predicate, Meaning::Kind::Predicate);
  return wanted && llvm::any_of(llvm::reverse(state.heap), [&](const Chunk &chunk) {
           const Meaning *held =
               context.vocabulary.meaningOf(chunk.shape.predicate, Meaning::Kind::Predicate);
           if (!held || held->declaration != wanted->declaration)
             return false;
           if (settlesTypes(context, *held, *wanted))
             return true;
           const auto passed = fixpointValuesIn(context, request.arguments);
           return llvm::any_of(fixpointValuesIn(context, chunk.arguments), [&](const Meaning *one) {
             return llvm::any_of(
                 passed, [&](const Meaning *other) { return settlesTypes(context, *one, *other); });
           });
         });
}

} // namespace geist::engine
