#include "ir/type.h"

#include "ir/aggregates.h"
#include "ir/declaration.h"

#include <tuple>

namespace geist::ir {
namespace {

using Kind = Type::Kind;

std::string spellList(const std::vector<const Type *> &types, std::optional<unsigned> inputs = {}) {
  std::string text;
  for (size_t i = 0; i < types.size(); ++i) {
    if (inputs == i)
      text += "; ";
    else if (i > 0)
      text += ", ";
    text += spell(types[i]);
  }
  return inputs == types.size() ? text + ";" : text;
}

std::string spellFixpoint(const Type *type) {
  std::vector<const Type *> parts;
  for (; type->is(Kind::Fixpoint); type = type->arguments[1])
    parts.push_back(type->arguments[0]);
  parts.push_back(type);
  return "fixpoint(" + spellList(parts) + ")";
}

} // namespace

bool Type::isScalar() const {
  return is(Kind::Bool) || is(Kind::Integer) || is(Kind::Float) || is(Kind::Pointer) ||
         is(Kind::Opaque);
}

std::string spell(const Type *type) {
  switch (type->kind) {
  case Kind::Void: return "void";
  case Kind::Bool: return "bool";
  case Kind::Real: return "real";
  case Kind::Any: return "any";
  case Kind::Function: return type->lemma ? type->name : "function";
  case Kind::Pointer:
    return spell(type->pointee()) + (type->pointee()->is(Kind::Pointer) ? "*" : " *");
  case Kind::Array: return spell(type->element()) + "[" + std::to_string(type->count) + "]";
  case Kind::Record: return "struct " + type->record->name;
  case Kind::Predicate: return "predicate(" + spellList(type->arguments, type->inputs) + ")";
  case Kind::Fixpoint: return spellFixpoint(type);
  case Kind::Inductive:
    return type->inductive->name +
           (type->arguments.empty() ? "" : "<" + spellList(type->arguments) + ">");
  default: return type->name;
  }
}

size_t Types::Structure::operator()(const Type *type) const {
  auto hash = static_cast<size_t>(type->kind);
  const auto mix = [&](auto part) { hash = hash * 1000003 + std::hash<decltype(part)>()(part); };
  if (!type->name.empty())
    mix(std::string_view(type->name));
  for (const Type *argument : type->arguments)
    mix(argument);
  mix(type->count);
  mix(type->record);
  mix(type->inductive);
  return hash;
}

bool Types::Structure::operator()(const Type *left, const Type *right) const {
  const auto contents = [](const Type *type) {
    return std::tie(type->kind, type->name, type->arguments, type->count, type->inputs,
                    type->record, type->inductive);
  };
  return contents(left) == contents(right);
}

const Type *Types::intern(Type type) {
  if (const auto known = interned.find(&type); known != interned.end())
    return *known;
  return *interned.insert(&storage.emplace_back(std::move(type))).first;
}

const Type *Types::integer(Rank rank, bool isSigned) {
  const auto index = static_cast<size_t>(rank);
  const Type *&known = integers[index][isSigned ? 1 : 0];
  if (known)
    return known;
  constexpr std::array names{"char", "short", "int", "long", "long long", "__int128"};
  const std::array widths{8U,  targetInfo.shortBits, targetInfo.intBits, targetInfo.longBits, 64U,
                          128U};
  std::string name = isSigned ? "" : "unsigned ";
  if (isSigned && rank == Rank::Char)
    name = "signed ";
  return known = intern({.kind = Kind::Integer,
                         .name = name + names[index],
                         .bits = widths[index],
                         .isSigned = isSigned});
}

const Type *Types::plainChar() {
  return intern(
      {.kind = Kind::Integer, .name = "char", .bits = 8, .isSigned = targetInfo.charIsSigned});
}

const Type *Types::pointerSized(bool isSigned) {
  if (targetInfo.pointerBits == targetInfo.intBits)
    return integer(Rank::Int, isSigned);
  return integer(targetInfo.pointerBits == targetInfo.longBits ? Rank::Long : Rank::LongLong,
                 isSigned);
}

const Type *Types::floating(std::string name, unsigned bits) {
  return intern({.kind = Kind::Float, .name = std::move(name), .bits = bits});
}

const Type *Types::opaque(std::string name, unsigned bits) {
  return intern({.kind = Kind::Opaque, .name = std::move(name), .bits = bits});
}

const Type *Types::pointer(const Type *pointee) {
  return intern({.kind = Kind::Pointer, .arguments = {pointee}});
}

const Type *Types::array(const Type *element, uint64_t count) {
  return intern({.kind = Kind::Array, .arguments = {element}, .count = count});
}

const Type *Types::record(const Record &declaration) {
  return intern({.kind = Kind::Record, .record = &declaration});
}

const Type *Types::inductive(const Inductive &declaration, std::vector<const Type *> arguments) {
  return intern(
      {.kind = Kind::Inductive, .arguments = std::move(arguments), .inductive = &declaration});
}

const Type *Types::abstract(std::string name) { return intern({Kind::Abstract, std::move(name)}); }

const Type *Types::predicate(std::vector<const Type *> parameters, std::optional<unsigned> inputs) {
  return intern({.kind = Kind::Predicate, .arguments = std::move(parameters), .inputs = inputs});
}

const Type *Types::fixpoint(const Type *parameter, const Type *result) {
  return intern({.kind = Kind::Fixpoint, .arguments = {parameter, result}});
}

const Type *Types::unsupported(std::string description) {
  return intern({Kind::Unsupported, std::move(description)});
}

const Type *Types::parameter(std::string name) {
  return &storage.emplace_back(Type{Kind::Parameter, std::move(name)});
}

const Type *Types::lemma(const FunctionType &declaration) {
  return &storage.emplace_back(
      Type{.kind = Kind::Function, .name = declaration.name, .lemma = &declaration});
}

const Type *Types::withArguments(const Type *type, std::vector<const Type *> arguments) {
  if (arguments == type->arguments)
    return type;
  return intern({.kind = type->kind,
                 .arguments = std::move(arguments),
                 .count = type->count,
                 .inputs = type->inputs,
                 .inductive = type->inductive});
}

std::optional<uint64_t> Types::sizeOf(const Type *type) const {
  if (isBitField(type))
    return 1; // It lies at least in the byte at its offset.
  switch (type->kind) {
  case Kind::Void:
  case Kind::Bool: return 1;
  case Kind::Integer:
  case Kind::Opaque:
  case Kind::Float: return type->bits / 8;
  case Kind::Pointer: return targetInfo.pointerBits / 8;
  case Kind::Record: return type->record->size;
  case Kind::Array:
    if (const auto size = sizeOf(type->element()))
      return *size * type->count;
    return std::nullopt;
  default: return std::nullopt;
  }
}

} // namespace geist::ir
