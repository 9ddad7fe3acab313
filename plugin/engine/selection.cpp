#include "engine/selection.h"

#include "engine/pure.h"

#include <vector>

namespace geist::engine {
namespace {

using ir::Pattern;

/// Whether the pattern is a predicate constructor with arguments that the chunk is to tell.
bool hasOpenIndices(Context &context, const Pattern &pattern, const Frame &frame) {
  return pattern.value && pattern.value->kind == ir::Expr::Kind::PredicateValue &&
         !isDetermined(context, *pattern.value, frame);
}

/// That `value` comes from that constructor, with the arguments that are known.
Term conditionOfIndices(Context &context, const ir::Expr &expression, Term value, Frame &frame) {
  prover::Terms &terms = context.terms;
  Term predicate =
      Vocabulary::isPredicate(value->sort) ? context.vocabulary.asPredicate(value) : nullptr;
  if (!predicate || context.vocabulary.predicateOf(predicate) != expression.predicate)
    return terms.boolean(false);
  TermList conditions;
  for (auto [operand, index] : llvm::zip(expression.operands, predicate->operands))
    if (isDetermined(context, *operand, frame)) {
      Term wanted = valueOf(context, *operand, frame);
      conditions.push_back(wanted->sort == index->sort ? terms.equal(wanted, index)
                                                       : terms.boolean(false));
    }
  return terms.conjunction(conditions);
}

/// What the pattern says of `value`, as far as that is known before anything is bound.
Term conditionOf(Context &context, const Pattern &pattern, Term value, Frame &frame) {
  prover::Terms &terms = context.terms;
  if (pattern.value && isDetermined(context, *pattern.value, frame)) {
    Term wanted = valueOf(context, *pattern.value, frame);
    return wanted->sort == value->sort ? terms.equal(wanted, value) : terms.boolean(false);
  }
  if (hasOpenIndices(context, pattern, frame))
    return conditionOfIndices(context, *pattern.value, value, frame);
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
  const auto selects = [&](const Pattern *pattern) {
    return pattern->constructor || hasOpenIndices(context, *pattern, state.frame);
  };
  if (!atom.predicate || llvm::none_of(atom.patterns, selects))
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
      return !selects(pattern) ||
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
