#include "check/upcasts.h"

#include "ir/declaration.h"

#include <fmt/core.h>

namespace geist::check {

std::vector<TypeList> fieldTypes(ir::Types &types, const ir::Type *inductive) {
  std::vector<TypeList> constructors;
  for (const ir::PureFunction *constructor : inductive->inductive->constructors) {
    TypeList &fields = constructors.emplace_back();
    for (const ir::Variable *field : constructor->parameters)
      fields.push_back(
          substitute(types, field->type, constructor->typeParameters, inductive->arguments));
  }
  return constructors;
}

bool Upcasts::hold(const ir::Type *type, Range range) {
  return check({{type, false, type, range}});
}

bool Upcasts::instantiate(const ir::Type *parameter, const ir::Type *argument, Range range) {
  if (argument->isScalar() || argument == parameter)
    return true;
  arguments[parameter].emplace_back(argument, range);
  std::vector<Use> uses;
  for (const bool isLeftOfArrow : {false, true})
    if (heldParameters.contains({parameter, isLeftOfArrow}))
      uses.push_back({argument, isLeftOfArrow, argument, range});
  return check(std::move(uses));
}

bool Upcasts::check(std::vector<Use> pending) {
  llvm::SmallDenseSet<std::pair<const ir::Type *, unsigned>> seen;
  while (!pending.empty()) {
    const Use use = pending.back();
    pending.pop_back();
    const bool isUniversal = use.type->is(TypeKind::Any) || use.type->is(TypeKind::Predicate);
    if ((isUniversal && use.isLeftOfArrow) || unchecked.contains(use.type)) {
      reportUse(use);
      return false;
    }
    if (seen.insert({use.type, use.isLeftOfArrow}).second)
      addParts(use, pending);
  }
  return true;
}

void Upcasts::addParts(const Use &use, std::vector<Use> &pending) {
  const ir::Type *type = use.type;
  if (type->is(TypeKind::Fixpoint)) {
    pending.push_back({type->arguments[0], true, use.whole, use.range});
    pending.push_back({type->arguments[1], use.isLeftOfArrow, use.whole, use.range});
  } else if (type->is(TypeKind::Inductive) && !damage.isBroken(type->inductive)) {
    for (const TypeList &fields : fieldTypes(types, type))
      for (const ir::Type *field : fields)
        pending.push_back({field, use.isLeftOfArrow, use.whole, use.range});
  } else if (type->is(TypeKind::Parameter) &&
             heldParameters.insert({type, use.isLeftOfArrow}).second) {
    for (const auto &[argument, range] : arguments.lookup(type))
      pending.push_back({argument, use.isLeftOfArrow, argument, range});
  }
}

void Upcasts::reportUse(const Use &use) {
  const std::string reason =
      use.type->is(TypeKind::Parameter)
          ? fmt::format("'{}' is not known here, and may be a function on such values",
                        spell(use.type))
          : fmt::format("that would include a function on '{}' itself", spell(use.type));
  failures.add(report::Kind::IllFounded, use.range,
               fmt::format("a value of type '{}' would be stored in an 'any' or a predicate "
                           "value, but {}",
                           spell(use.whole), reason));
}

} // namespace geist::check
