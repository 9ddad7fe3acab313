#include "audit/upcasts.h"

#include "ir/type_arguments.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace geist::audit {

using TypeKind = ir::Type::Kind;

/// A type that the checker has rejected may have no end of parts.
constexpr size_t mostParts = 100000;

void Upcasts::add(const Use &use) {
  if (!use.type->isScalar() && use.type != use.parameter &&
      seen.insert({use.parameter, use.type}).second)
    uses.push_back(use);
}

void Upcasts::add(const ir::Expr &expression) {
  if (expression.kind == ir::Expr::Kind::Convert && expression.type->is(TypeKind::Any))
    add({nullptr, expression.operands[0]->type, expression.range});
  for (const auto [parameter, argument] :
       llvm::zip(ir::typeParametersOf(expression), expression.typeArguments))
    add({parameter, argument, expression.range});
}

void Upcasts::add(const ir::Predicate &predicate) {
  for (const ir::Type *index : predicate.indices)
    add({nullptr, index, predicate.range});
  for (const ir::PredicateBody &body : predicate.bodies)
    for (const auto [own, stated] : llvm::zip(body.parameters, predicate.type->arguments))
      if (stated->is(TypeKind::Any))
        add({nullptr, own->type, own->range});
}

void Upcasts::add(const ir::Function &function) {
  for (const ir::Type *parameter : function.contract->typeParameters) {
    if (!function.isLemma)
      ofRealCode.insert(parameter);
    if (!function.isAuto || function.isLibrary)
      continue;
    const std::vector<const ir::Type *> sources = ir::sourcesOfArgument(function, parameter);
    declare(sources);
    for (const ir::Type *source : sources)
      add({parameter, source, function.range});
    if (sources.empty())
      add({parameter, types.parameter(parameter->name), function.range});
  }
}

void Upcasts::add(const ir::FunctionType &type) {
  const std::vector<const ir::Type *> &parameters = type.contract.typeParameters;
  (type.isLemma ? declared : ofRealCode).insert(parameters.begin(), parameters.end());
}

std::vector<unsigned> Upcasts::declare(const std::vector<const ir::Type *> &parameters) {
  std::vector<unsigned> result;
  for (const ir::Type *parameter : parameters) {
    declared.insert(parameter);
    result.push_back(numberOf(parameter));
  }
  return result;
}

unsigned Upcasts::numberOf(const ir::Type *parameter) {
  return numbers.try_emplace(parameter, numbers.size()).first->second;
}

const ir::Type *Upcasts::substitute(const ir::Type *type, const ir::Type &instance) {
  for (const auto [parameter, argument] :
       llvm::zip(instance.inductive->typeParameters, instance.arguments))
    if (type == parameter)
      return argument;
  if (!type->is(TypeKind::Inductive) && !type->is(TypeKind::Fixpoint))
    return type;
  std::vector<const ir::Type *> arguments = type->arguments;
  for (const ir::Type *&argument : arguments)
    argument = substitute(argument, instance);
  return types.withArguments(type, std::move(arguments));
}

Holding Upcasts::holdingOf(const ir::Type *type, bool isLeftOfArrow) {
  Holding holding;
  llvm::SmallSetVector<std::pair<const ir::Type *, unsigned>, 8> parts;
  parts.insert({type, isLeftOfArrow});
  for (size_t next = 0; next < parts.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
    const auto [part, isLeft] = parts[next];
    if (parts.size() > mostParts) {
      holding.mayBeTooLarge = true;
    } else if (part->is(TypeKind::Fixpoint)) {
      parts.insert({part->arguments[0], true});
      parts.insert({part->arguments[1], isLeft});
    } else if (part->is(TypeKind::Inductive)) {
      for (const ir::PureFunction *constructor : part->inductive->constructors)
        for (const ir::Variable *field : constructor->parameters)
          parts.insert({substitute(field->type, *part), isLeft});
    } else if (!part->is(TypeKind::Parameter)) {
      holding.mayBeTooLarge |=
          isLeft != 0 && (part->is(TypeKind::Any) || part->is(TypeKind::Predicate));
    } else if (declared.contains(part) && !ofRealCode.contains(part)) {
      holding.parts.push_back({numberOf(part), isLeft != 0});
    } else {
      holding.mayBeTooLarge = true;
    }
  }
  return holding;
}

std::vector<Holding> Upcasts::holdings(llvm::function_ref<Place(Range)> placeOf) {
  std::vector<Holding> all;
  for (const Use &use : uses)
    for (const bool isLeftOfArrow : {false, true}) {
      if (isLeftOfArrow && !use.parameter)
        continue;
      Holding holding = holdingOf(use.type, isLeftOfArrow);
      if (holding.parts.empty() && !holding.mayBeTooLarge)
        continue;
      if (use.parameter)
        holding.condition = {{numberOf(use.parameter), isLeftOfArrow}};
      holding.type = ir::spell(use.type);
      holding.place = placeOf(use.range);
      all.push_back(std::move(holding));
    }
  return all;
}

} // namespace geist::audit
