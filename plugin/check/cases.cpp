#include "check/cases.h"

#include "check/conversions.h"
#include "check/names.h"

namespace geist::check {
namespace {

constexpr size_t maxCopies = 10000;

/// A value whose type is still open takes it from the first case.
void inferFromCases(Unit &unit, const ir::Expr *value, llvm::ArrayRef<syntax::Name> names) {
  if (names.empty() || names.front().text.empty() || !unit.inference.isOpen(value->type))
    return;
  const ir::PureFunction *constructor = findFunction(unit, names.front().text).pure;
  if (!constructor)
    unit.inference.unify(value->type, unknownName(unit, names.front(), Sought::Value)->type);
  if (!constructor || !constructor->constructs)
    return;
  unit.use(constructor->constructs);
  const Instantiation generic(unit, names.front(), constructor->typeParameters, {});
  unit.inference.unify(value->type, generic.apply(constructor->result));
}

} // namespace

CaseLabels::CaseLabels(Unit &unit, const ir::Expr *value, llvm::ArrayRef<syntax::Name> names,
                       Range range)
    : unit(unit), range(range) {
  inferFromCases(unit, value, names);
  if (hasKind(unit, value, TypeKind::Integer)) {
    unit.unsupported(range, "a switch expression on an integer");
    return;
  }
  if (!hasKind(unit, value, TypeKind::Inductive)) {
    unit.mistyped(value, "a value of an inductive type");
    return;
  }
  type = unit.typeOf(value);
  uncovered = type->inductive->constructors;
  bool hasDefault = false;
  bool hasStranger = false;
  for (const syntax::Name &name : names) {
    if (name.text.empty() && std::exchange(hasDefault, true))
      unit.failType(name.range, "this switch has a 'default' already");
    if (!name.text.empty()) {
      hasStranger |= !find(name.text);
      cover(name);
    }
  }
  if (!hasDefault && !hasStranger && !uncovered.empty())
    unit.failType(range, fmt::format("this switch has no case for '{}'", uncovered.front()->name));
}

const ir::PureFunction *CaseLabels::find(llvm::StringRef name) const {
  if (type)
    for (const ir::PureFunction *constructor : type->inductive->constructors)
      if (constructor->name == name)
        return constructor;
  return nullptr;
}

void CaseLabels::cover(const syntax::Name &name) {
  if (const ir::PureFunction *constructor = find(name.text)) {
    if (std::erase(uncovered, constructor) == 0)
      unit.failType(name.range,
                    fmt::format("this switch has a case for '{}' already", name.text.str()));
    return;
  }
  Suggestion suggestion(name.text);
  for (const ir::PureFunction *constructor : type->inductive->constructors)
    suggestion.consider(constructor->name);
  suggestion.fail(unit, report::Kind::Type, name.range,
                  fmt::format("'{}' is not a constructor of '{}'", name.text.str(), spell(type)));
}

VariableList CaseLabels::bind(llvm::ArrayRef<syntax::Name> names, const TypeList &types) {
  VariableList variables(names.size());
  for (const auto [name, fieldType, variable] : llvm::zip(names, types, variables)) {
    if (name.text == "_")
      continue;
    if (unit.scopes.findInInnermost(name.text))
      unit.fail(report::Kind::Name, name.range,
                fmt::format("this case binds '{}' twice", name.text.str()));
    variable = unit.ghostVariable(name, fieldType);
    unit.scopes.add(*variable);
  }
  return variables;
}

std::vector<CaseLabels::Label> CaseLabels::enter(const syntax::Name &name,
                                                 llvm::ArrayRef<syntax::Name> variables) {
  std::vector<Label> labels;
  if (name.text.empty() && unit.copies * uncovered.size() > maxCopies) {
    unit.fail(report::Kind::Limit, range,
              fmt::format("the nested 'default's here stand for more than {} cases", maxCopies));
    return labels;
  }
  if (name.text.empty()) {
    for (const ir::PureFunction *constructor : uncovered)
      labels.push_back({constructor, VariableList(constructor->parameters.size())});
    return labels;
  }
  const ir::PureFunction *constructor = find(name.text);
  if (constructor && constructor->parameters.size() == variables.size()) {
    TypeList fields = typesOf(constructor->parameters);
    for (const ir::Type *&field : fields)
      field = substitute(unit.types, field, constructor->typeParameters, type->arguments);
    labels.push_back({constructor, bind(variables, fields)});
    return labels;
  }
  if (constructor)
    unit.wrongCount(name.range, name.text, "argument", constructor->parameters.size(),
                    variables.size());
  bind(variables, TypeList(variables.size(), unit.environment.invalid));
  return labels;
}

} // namespace geist::check
