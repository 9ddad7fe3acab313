#include "check/types.h"

#include "check/names.h"
#include "check/views.h"

#include "llvm/ADT/StringSwitch.h"

namespace geist::check {
namespace {

using Spelt = syntax::Type::Kind;

constexpr size_t maxTypeParts = 500;

const ir::Type *exactWidth(ir::Types &types, llvm::StringRef bits, bool isSigned) {
  using enum ir::Rank;
  unsigned width = 0;
  if (bits.getAsInteger(10, width))
    return nullptr;
  for (const ir::Rank rank : {Char, Short, Int, Long, LongLong, Int128})
    if (const ir::Type *type = types.integer(rank, isSigned); type->bits == width)
      return type;
  return nullptr;
}

const ir::Type *integerType(ir::Types &types, const syntax::Type &written) {
  using enum ir::Rank;
  const bool isSigned = written.sign != syntax::Type::Sign::Unsigned;
  if (written.name == "char" && written.sign == syntax::Type::Sign::Plain)
    return types.plainChar();
  if (llvm::StringRef bits = written.name; bits.consume_front("__int"))
    if (const ir::Type *type = exactWidth(types, bits, isSigned))
      return type;
  return types.integer(llvm::StringSwitch<ir::Rank>(written.name)
                           .Case("char", Char)
                           .Case("short", Short)
                           .Case("long", Long)
                           .Case("long long", LongLong)
                           .Default(Int),
                       isSigned);
}

const ir::Type *builtInType(ir::Types &types, llvm::StringRef name) {
  if (name == "real")
    return types.simple(TypeKind::Real);
  if (name == "any")
    return types.simple(TypeKind::Any);
  if (name == "size_t" || name == "uintptr_t")
    return types.pointerSized(false);
  if (name == "ssize_t" || name == "ptrdiff_t" || name == "intptr_t")
    return types.pointerSized(true);
  const bool isSigned = !name.consume_front("u");
  if (name.consume_front("int") && name.consume_back("_t"))
    return exactWidth(types, name, isSigned);
  return nullptr;
}

/// One of the two is set if the name is a type.
struct FoundType {
  const TypeName *ghost = nullptr;
  const ir::Type *other = nullptr;
};

FoundType findType(Unit &unit, llvm::StringRef name, bool hasArguments) {
  for (const auto &[parameterName, parameter] : unit.typeParameters)
    if (parameterName == name)
      return {nullptr, parameter};
  RealNames *real = hasArguments ? nullptr : realNamesOf(unit);
  for (const Layer *layer : layersOf(unit)) {
    if (const auto found = layer->types.find(name); found != layer->types.end())
      return {&found->second};
    if (const ir::Type *type = real ? real->typedefNamed(name) : nullptr)
      return {nullptr, type};
  }
  if (const ir::Type *builtIn = builtInType(unit.types, name))
    return {nullptr, builtIn};
  // The library's file for a system header speaks of that header's types, such as FILE.
  return {nullptr, hasArguments ? nullptr : unit.environment.real.typedefNamed(name)};
}

TypeList checkValueTypes(Unit &unit, llvm::ArrayRef<const syntax::Type *> written) {
  TypeList types;
  for (const syntax::Type *type : written)
    types.push_back(checkValueType(unit, *type));
  return types;
}

const ir::Type *namedType(Unit &unit, const syntax::Type &written) {
  const auto [ghost, other] = findType(unit, written.name, !written.arguments.empty());
  if (!ghost && !other)
    return unknownName(unit, {written.name, written.range}, Sought::Type)->type;
  const ir::Inductive *inductive = ghost ? ghost->inductive : nullptr;
  const size_t wanted = inductive ? inductive->typeParameters.size() : 0;
  if (wanted != written.arguments.size())
    return unit
        .wrongCount(written.range, written.name, "type argument", wanted, written.arguments.size())
        ->type;
  if (!ghost)
    return other;
  if (inductive) {
    unit.use(inductive);
    return unit.types.inductive(*inductive, checkValueTypes(unit, written.arguments));
  }
  unit.use(ghost);
  if (unit.environment.damage.isBroken(ghost) ||
      (ghost->type && !requireSmallType(unit, ghost->type, written.range)))
    return unit.giveUp(written.range)->type;
  if (ghost->type)
    return ghost->type;
  return unit
      .fail(report::Kind::Name, written.range,
            fmt::format("the typedef '{}' is used before its definition", written.name.str()))
      ->type;
}

const ir::Type *taggedType(Unit &unit, const syntax::Type &written) {
  Environment &environment = unit.environment;
  if (const ir::Type *type = environment.real.tagNamed(written.name))
    return type;
  if (written.kind != Spelt::Struct)
    return unknownName(unit, {written.name, written.range}, Sought::Type)->type;
  const ir::Type *&type = environment.undeclaredStructs[written.name];
  if (!type) {
    auto *record = environment.program.make<ir::Record>();
    record->name = written.name.str();
    record->range = written.range;
    addStructPredicates(environment, *record);
    type = unit.types.record(*record);
  }
  return type;
}

const ir::Type *arrayType(Unit &unit, const syntax::Type &written) {
  uint64_t count = 0;
  if (!written.count || written.count->kind != Written::Integer ||
      written.count->text.getAsInteger(10, count) || count > UINT32_MAX)
    return unit.unsupported(written.range, "this array type in an annotation")->type;
  return unit.types.array(checkType(unit, *written.arguments[0]), count);
}

const ir::Type *fixpointType(Unit &unit, const syntax::Type &written) {
  const TypeList parts = checkValueTypes(unit, written.arguments);
  const ir::Type *type = parts.back();
  for (const ir::Type *parameter : llvm::reverse(llvm::drop_end(parts)))
    type = unit.types.fixpoint(parameter, type);
  return type;
}

const ir::Type *requireValues(Unit &unit, const ir::Type *type, Range range) {
  if (type == unit.environment.invalid)
    return type;
  if (type->is(TypeKind::Function))
    return unit.types.pointer(type);
  if (type->is(TypeKind::Array) || type->is(TypeKind::Unsupported))
    return unit.unsupported(range, fmt::format("ghost values of type '{}'", spell(type)))->type;
  if (type->is(TypeKind::Void) || (type->record && !type->record->size))
    return unit.failType(range, fmt::format("'{}' is an incomplete type", spell(type)))->type;
  return type;
}

void nameTypeParameter(Unit &unit, const syntax::Name &name, const ir::Type *parameter) {
  if (llvm::is_contained(llvm::make_first_range(unit.typeParameters), name.text))
    unit.fail(report::Kind::Name, name.range,
              fmt::format("two type parameters are named '{}'", name.text.str()));
  unit.typeParameters.emplace_back(name.text, parameter);
}

} // namespace

const ir::Type *floatingType(ir::Types &types, llvm::StringRef name) {
  const unsigned longDoubleBits = types.target().pointerBits == 64 ? 128 : 96;
  return types.floating(name.str(), llvm::StringSwitch<unsigned>(name)
                                        .Case("float", 32)
                                        .Case("double", 64)
                                        .Default(longDoubleBits));
}

bool requireSmallType(Unit &unit, const ir::Type *type, Range range) {
  llvm::SmallVector<const ir::Type *, 16> parts{type};
  for (size_t i = 0; i < parts.size() && parts.size() <= maxTypeParts; ++i)
    llvm::append_range(parts, unit.inference.follow(parts[i])->arguments);
  if (parts.size() > maxTypeParts)
    unit.fail(report::Kind::Limit, range,
              fmt::format("this type has more than {} parts", maxTypeParts));
  return parts.size() <= maxTypeParts;
}

bool isType(Unit &unit, llvm::StringRef name) {
  // `(pair)(a)` applies the constructor.
  const ir::PureFunction *function = findFunction(unit, name).pure;
  if (unit.scopes.find(name) || (function && !function->parameters.empty()))
    return false;
  const FoundType found = findType(unit, name, false);
  return found.ghost || found.other || name == "pointer";
}

const ir::Type *checkType(Unit &unit, const syntax::Type &written) {
  switch (written.kind) {
  case Spelt::Void: return unit.simple(TypeKind::Void);
  case Spelt::Bool: return unit.simple(TypeKind::Bool);
  case Spelt::Function: return unit.simple(TypeKind::Function);
  case Spelt::Integer: return integerType(unit.types, written);
  case Spelt::Float: return floatingType(unit.types, written.name);
  case Spelt::Named: return namedType(unit, written);
  case Spelt::Struct:
  case Spelt::Union:
  case Spelt::Enum: return taggedType(unit, written);
  case Spelt::Pointer: return unit.types.pointer(checkType(unit, *written.arguments[0]));
  case Spelt::Array: return arrayType(unit, written);
  case Spelt::Predicate:
    return unit.types.predicate(checkValueTypes(unit, written.arguments), written.inputs);
  case Spelt::Fixpoint: return fixpointType(unit, written);
  }
  llvm_unreachable("every kind of type is listed");
}

const ir::Type *checkValueType(Unit &unit, const syntax::Type &written) {
  return requireValues(unit, checkType(unit, written), written.range);
}

const ir::Type *checkResultType(Unit &unit, const syntax::Type &written) {
  const ir::Type *type = checkType(unit, written);
  return type->is(TypeKind::Void) ? type : requireValues(unit, type, written.range);
}

TypeList declareTypeParameters(Unit &unit, llvm::ArrayRef<syntax::Name> names) {
  TypeList parameters;
  for (const syntax::Name &name : names)
    nameTypeParameter(unit, name, parameters.emplace_back(unit.types.parameter(name.text.str())));
  return parameters;
}

bool renameTypeParameters(Unit &unit, const syntax::Name &owner, llvm::ArrayRef<syntax::Name> names,
                          const TypeList &parameters) {
  if (names.size() != parameters.size()) {
    unit.wrongCount(owner.range, owner.text, "type parameter", parameters.size(), names.size());
    return false;
  }
  for (const auto [name, parameter] : llvm::zip(names, parameters))
    nameTypeParameter(unit, name, parameter);
  return true;
}

VariableList declareParameters(Unit &unit, llvm::ArrayRef<syntax::Variable> written) {
  VariableList parameters;
  for (const syntax::Variable &parameter : written) {
    if (unit.scopes.findInInnermost(parameter.name.text))
      unit.fail(report::Kind::Name, parameter.name.range,
                fmt::format("two parameters are named '{}'", parameter.name.text.str()));
    const syntax::Type &spelt = *parameter.type;
    const ir::Type *type = spelt.kind == Spelt::Array
                               ? unit.types.pointer(checkType(unit, *spelt.arguments[0]))
                               : checkValueType(unit, spelt);
    unit.scopes.add(*parameters.emplace_back(unit.ghostVariable(parameter.name, type)));
  }
  return parameters;
}

TypeList typesOf(const VariableList &variables) {
  TypeList types;
  types.reserve(variables.size());
  for (const ir::Variable *variable : variables)
    types.push_back(variable->type);
  return types;
}

Instantiation::Instantiation(Unit &unit, const syntax::Name &owner, const TypeList &parameters,
                             llvm::ArrayRef<const syntax::Type *> written)
    : arguments(checkValueTypes(unit, written)), types(unit.types), parameters(parameters) {
  if (written.empty()) {
    for (const ir::Type *parameter : parameters)
      arguments.push_back(unit.inference.fresh(parameter->name));
  } else if (written.size() != parameters.size()) {
    unit.wrongCount(owner.range, owner.text, "type argument", parameters.size(), written.size());
    arguments.assign(parameters.size(), unit.environment.invalid);
  }
}

TypeList Instantiation::apply(TypeList list) const {
  for (const ir::Type *&type : list)
    type = apply(type);
  return list;
}

} // namespace geist::check
