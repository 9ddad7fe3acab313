#include "ir/type_arguments.h"

#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::ir {
namespace {

bool mentions(const Type *type, const Type *parameter) {
  return type == parameter ||
         llvm::any_of(type->arguments, [&](const Type *part) { return mentions(part, parameter); });
}

/// What the engine may match in order to apply the lemma.
std::vector<const Expr *> matchedParts(const Function &lemma) {
  std::vector<const Expr *> parts;
  if (lemma.trigger)
    walk(*lemma.trigger, [&](const Expr &part) {
      if (part.pure)
        parts.push_back(&part);
    });
  for (const Assertion *clause : {lemma.contract->precondition, lemma.contract->postcondition})
    walk(*clause, [&](const Assertion &part) {
      if (const auto *chunk = std::get_if<Instance>(&part.node))
        parts.push_back(chunk->predicate);
    });
  return parts;
}

} // namespace

llvm::ArrayRef<const Type *> typeParametersOf(const Expr &expression) {
  if (expression.pure)
    return expression.pure->typeParameters;
  if (expression.predicate)
    return expression.predicate->typeParameters;
  if (expression.functionType)
    return expression.functionType->contract.typeParameters;
  if (expression.function && expression.function->contract)
    return expression.function->contract->typeParameters;
  return {};
}

std::vector<const Type *> sourcesOfArgument(const Function &lemma, const Type *parameter) {
  std::vector<const Type *> sources;
  for (const Expr *part : matchedParts(lemma)) {
    const size_t before = sources.size();
    bool isMentioned = mentions(part->type, parameter);
    for (const auto [source, argument] : llvm::zip(typeParametersOf(*part), part->typeArguments)) {
      isMentioned = isMentioned || mentions(argument, parameter);
      if (argument == parameter)
        sources.push_back(source);
    }
    if (isMentioned && sources.size() == before)
      return {};
  }
  return sources;
}

} // namespace geist::ir
