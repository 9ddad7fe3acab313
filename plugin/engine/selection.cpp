#include "engine/selection.h"

#include "engine/pure.h"

#include <vector>

namespace geist::engine {
namespace {

using ir::Pattern;

/// What the pattern says of `value`, as far as that is known before anything is bound.
Term conditionOf(Context &context, const Pattern &pattern, Term value, Frame &frame) {
  prover::Terms &terms = context.terms;
  if (pattern.value && isDetermined(context, *pattern.value, frame)) {
    Term wanted = valueOf(context, *pattern.value, frame);
    return wanted->sort == value->sort ? terms.equal(wanted, value) : terms.boolean(false);
  }
  if (!pattern.constructor || value->sort->key != pattern.constructor->constructs)
    return terms.boolean(true);
  const prover::Symbol *constructor =
      context.vocabulary.pure(*pattern.constructor, value->sort->arguments);
  TermList conditions{context.vocabulary.isBuiltBy(constructor, value)};
  for (auto [field, selector] : llvm::zip(pattern.fields, constructor->selectors))
    conditions.push_back(conditionOf(context, field, terms.apply(selector, {value}), frame));
  return terms.conjunction(conditions);
}

} // namespace

void preferFitting(Context &context, State &state, const Atom &atom, const Request &request) {
  if (!atom.predicate ||
      llvm::none_of(atom.patterns, [](const Pattern *pattern) { return pattern->constructor; }))
    return;
  const auto isRival = [&](const Chunk &chunk) {
    return request.generic
               ? context.vocabulary.predicateOf(chunk.shape.predicate) == request.generic
               : chunk.shape.predicate == request.shape.predicate;
  };
  if (llvm::count_if(state.heap, isRival) < 2)
    return;
  Frame frame = state.frame;
  const auto fits = [&](const Chunk &chunk) {
    return llvm::all_of(llvm::zip(atom.patterns, chunk.arguments), [&](const auto &pair) {
      const auto [pattern, argument] = pair;
      return !pattern->constructor ||
             context.holds(state, conditionOf(context, *pattern, argument, frame));
    });
  };
  std::vector<Chunk> others;
  std::vector<Chunk> fitting;
  for (const Chunk &chunk : state.heap)
    (isRival(chunk) && fits(chunk) ? fitting : others).push_back(chunk);
  append(others, std::move(fitting));
  state.heap = std::move(others);
}

} // namespace geist::engine
