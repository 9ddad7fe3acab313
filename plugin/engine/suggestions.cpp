// Arguments of which a predicate's body says nothing.

#include "engine/inference.h"
#include "engine/predicates.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace geist::engine {
namespace {

using ir::Expr;

using Predicates = llvm::SmallSetVector<const ir::Predicate *, 8>;

/// The predicates without parameters that the program's contracts pass as values, as they do a
/// lock's invariant.
Predicates passedPredicates(const ir::Program &program) {
  Predicates passed;
  Predicates used;
  const auto visit = [&](const ir::Assertion &part) {
    const auto *instance = std::get_if<ir::Instance>(&part.node);
    if (!instance)
      return;
    if (instance->predicate->predicate)
      used.insert(instance->predicate->predicate);
    for (const ir::Pattern &argument : instance->arguments)
      if (const ir::Predicate *value = argument.value ? argument.value->predicate : nullptr;
          value && !value->isFamily && !value->site && value->typeParameters.empty() &&
          value->indices.size() <= 1 && !value->bodies.empty() &&
          value->bodies.front().parameters.empty())
        passed.insert(value);
  };
  for (const ir::Function *function : program.functions)
    if (function->contract && !function->isLibrary && !function->isBroken)
      for (const ir::Assertion *assertion :
           {function->contract->precondition, function->contract->postcondition})
        if (assertion)
          ir::walk(*assertion, visit);
  // The set grows as it is walked.
  size_t next = 0;
  while (next < used.size())
    for (const ir::PredicateBody &body : used[next++]->bodies)
      if (body.assertion)
        ir::walk(*body.assertion, visit);
  return passed;
}

/// The one such predicate, applied to a variable in scope, that could be closed now. Or else null.
Term soleInvariant(Context &context, const State &state, Sort sort) {
  llvm::SmallSetVector<Term, 4> candidates;
  for (const ir::Predicate *predicate : passedPredicates(context.program)) {
    if (predicate->indices.empty()) {
      candidates.insert(context.vocabulary.predicate(*predicate));
      continue;
    }
    const Store &scope = context.namingFrame(state).values;
    const ir::Type *wanted = predicate->indices.front();
    if (!wanted->is(ir::Type::Kind::Pointer))
      continue;
    for (const ir::Variable *variable : scope.differences(Store()))
      if (variable->type == (variable->livesInMemory ? wanted->pointee() : wanted))
        candidates.insert(context.vocabulary.predicate(*predicate, {}, {scope.lookup(variable)}));
  }
  Term sole = nullptr;
  for (Term candidate : candidates) {
    const Request request =
        Request{Shape::ofPredicate(candidate, std::nullopt), {}}.exactly(context.terms.real(1));
    if (context.attempt([&] { return locate(context, state, request, nullptr); }) &&
        std::exchange(sole, candidate))
      return nullptr;
  }
  Term value = sole ? context.vocabulary.asValue(sole, sort) : nullptr;
  return value && value->sort == sort ? value : nullptr;
}

bool mentions(const ir::Pattern &pattern, const ir::Variable *variable) {
  bool found = false;
  if (pattern.value)
    ir::walk(*pattern.value, [&](const Expr &part) { found = found || part.variable == variable; });
  return found || llvm::any_of(pattern.fields,
                               [&](const ir::Pattern &field) { return mentions(field, variable); });
}

/// Whether a chunk or a condition of the body might tell the variable.
bool mayTell(const ir::Assertion &body, const ir::Variable *variable) {
  bool found = false;
  ir::walk(body, [&](const ir::Assertion &part) {
    if (const auto *instance = std::get_if<ir::Instance>(&part.node))
      for (const ir::Pattern &argument : instance->arguments)
        found = found || mentions(argument, variable);
    else if (const auto *pointsTo = std::get_if<ir::PointsTo>(&part.node))
      found = found || mentions(pointsTo->value, variable);
    else if (const auto *fact = std::get_if<ir::Fact>(&part.node))
      ir::walk(*fact->condition,
               [&](const Expr &use) { found = found || use.variable == variable; });
  });
  return found;
}

} // namespace

void suggestArguments(Context &context, const State &state, Request &request) {
  Term predicate = request.shape.predicate;
  const ir::PredicateBody &body = *bodyOf(context, predicate);
  for (auto [parameter, sort, argument] :
       llvm::zip(body.parameters, predicate->sort->arguments, request.arguments)) {
    if (argument || mayTell(*body.assertion, parameter))
      continue;
    if (!body.functions.empty() && Vocabulary::isAny(sort))
      argument = context.terms.fresh(parameter->name, sort);
    else if (request.arguments.size() == 1 && Vocabulary::isPredicate(sort) &&
             ir::isPure(*body.assertion))
      argument = soleInvariant(context, state, sort);
  }
}

} // namespace geist::engine
