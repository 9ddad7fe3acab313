#include "engine/vocabulary.h"

#include "engine/quantifiers.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace geist::engine {
namespace {

using TypeKind = ir::Type::Kind;
using prover::Symbol;

constexpr const char *placeholderName = "?";

bool isPlaceholder(Sort sort) { return sort->name == placeholderName; }

// Sorts share their parts, so the walks here visit each part once.
bool occursIn(Sort part, Sort whole) {
  llvm::SmallSetVector<Sort, 8> parts;
  parts.insert(whole);
  for (size_t i = 0; i < parts.size(); ++i) // NOLINT(modernize-loop-convert): it grows
    parts.insert(parts[i]->arguments.begin(), parts[i]->arguments.end());
  return parts.contains(part);
}

Sort boundSort(const ir::Type *parameter, const TypeBindings &bindings) {
  for (const auto &[type, sort] : bindings)
    if (type == parameter)
      return sort;
  return nullptr;
}

bool hasSortArguments(const ir::Type *type) {
  return !type->is(TypeKind::Pointer) && !type->arguments.empty();
}

} // namespace

TypeBindings bindTypes(llvm::ArrayRef<const ir::Type *> parameters, llvm::ArrayRef<Sort> sorts) {
  TypeBindings bindings;
  for (auto [parameter, sort] : llvm::zip(parameters, sorts))
    if (sort)
      bindings.emplace_back(parameter, sort);
  return bindings;
}

Vocabulary::Vocabulary(const ir::Program &program, prover::Terms &terms)
    : program(program), terms(terms), pointers(terms.namedSort(nullptr, "pointer")) {}

Sort Vocabulary::compoundSort(const ir::Type *type, llvm::ArrayRef<Sort> arguments) {
  switch (type->kind) {
  case TypeKind::Bool: return terms.boolSort();
  case TypeKind::Integer: return terms.intSort();
  case TypeKind::Real: return terms.realSort();
  case TypeKind::Pointer: return pointers;
  case TypeKind::Array:
    if (type->element()->is(TypeKind::Array))
      return arguments.front();
    return terms.namedSort(program.prelude.functions.find("nil")->second->constructs, "list",
                           arguments);
  case TypeKind::Inductive:
    return terms.namedSort(type->inductive, type->inductive->name, arguments);
  case TypeKind::Predicate:
    return terms.namedSort(nullptr,
                           type->inputs ? "precise " + std::to_string(*type->inputs) : "predicate",
                           arguments);
  case TypeKind::Fixpoint: return terms.namedSort(nullptr, "fixpoint", arguments);
  case TypeKind::Any: return terms.namedSort(nullptr, "any");
  case TypeKind::Record: return terms.namedSort(type->record, type->record->name);
  case TypeKind::Float: return terms.namedSort(nullptr, "float");
  default: return terms.namedSort(type, ir::spell(type));
  }
}

Sort Vocabulary::knownSort(const ir::Type *type, const TypeBindings &bindings) {
  if (type->is(TypeKind::Parameter)) {
    // A callee's own parameter may have been settled, for a call that left it open. Others do not.
    Sort bound = boundSort(type, bindings);
    return bound || !settled.contains(type) ? bound : updated(settled.lookup(type));
  }
  SortList arguments;
  if (hasSortArguments(type))
    for (const ir::Type *argument : type->arguments)
      if (!arguments.emplace_back(knownSort(argument, bindings)))
        return nullptr;
  return compoundSort(type, arguments);
}

Sort Vocabulary::sort(const ir::Type *type, TypeBindings &bindings) {
  if (!type->is(TypeKind::Parameter))
    return compoundSort(type,
                        hasSortArguments(type) ? sorts(type->arguments, bindings) : SortList{});
  if (Sort known = knownSort(type, bindings))
    return known;
  return bindings.emplace_back(type, terms.namedSort(type, placeholderName)).second;
}

SortList Vocabulary::sorts(llvm::ArrayRef<const ir::Type *> types, TypeBindings &bindings) {
  SortList result;
  for (const ir::Type *type : types)
    result.push_back(sort(type, bindings));
  return result;
}

Sort Vocabulary::sort(const ir::Type *type) {
  TypeBindings none;
  return sort(type, none);
}

bool Vocabulary::unify(const ir::Type *type, Sort actual, TypeBindings &bindings) {
  if (Sort known = knownSort(type, bindings))
    return known == actual;
  if (type->is(TypeKind::Parameter)) {
    bindings.emplace_back(type, actual);
    return true;
  }
  if (type->arguments.size() != actual->arguments.size() ||
      compoundSort(type, actual->arguments) != actual)
    return false;
  return llvm::all_of(llvm::zip(type->arguments, actual->arguments), [&](const auto &pair) {
    return unify(std::get<0>(pair), std::get<1>(pair), bindings);
  });
}

Sort Vocabulary::updated(Sort sort) {
  llvm::SmallDenseMap<Sort, Sort> done;
  const auto update = [&](Sort part, const auto &self) -> Sort {
    if (isPlaceholder(part) && settled.contains(part->key))
      return self(settled.lookup(part->key), self);
    if (Sort known = part->arguments.empty() ? part : done.lookup(part))
      return known;
    SortList arguments;
    for (Sort argument : part->arguments)
      arguments.push_back(self(argument, self));
    return done[part] = terms.namedSort(part->key, part->name, arguments);
  };
  return update(sort, update);
}

bool Vocabulary::settle(Sort left, Sort right) {
  llvm::SmallDenseSet<std::pair<Sort, Sort>> seen;
  const auto match = [&](Sort one, Sort other, const auto &self) -> bool {
    if (isPlaceholder(other))
      std::swap(one, other);
    if (isPlaceholder(one))
      return !occursIn(one, updated(other)) && settled.try_emplace(one->key, other).second;
    if (one->key != other->key || one->name != other->name ||
        one->arguments.size() != other->arguments.size() || !seen.insert({one, other}).second)
      return false;
    bool hasSettled = false;
    for (auto [first, second] : llvm::zip(one->arguments, other->arguments))
      hasSettled = self(first, second, self) || hasSettled;
    return hasSettled;
  };
  return match(left, right, match);
}

const Symbol *Vocabulary::intern(Meaning meaning, Maker make) {
  const Symbol *&symbol = symbols[{meaning.kind, meaning.declaration, meaning.sorts}];
  if (!symbol) {
    symbol = make();
    meanings[symbol] = std::make_unique<Meaning>(std::move(meaning));
  }
  return symbol;
}

Term Vocabulary::uninterpreted(Meaning meaning, llvm::function_ref<std::string()> name,
                               llvm::ArrayRef<Term> operands, Sort result) {
  const Symbol *symbol = intern(std::move(meaning), [&] {
    SortList parameters;
    for (Term operand : operands)
      parameters.push_back(operand->sort);
    return terms.function(name(), parameters, result);
  });
  return terms.apply(symbol, operands);
}

const Symbol *Vocabulary::pure(const ir::PureFunction &function, llvm::ArrayRef<Sort> sorts) {
  return intern({Meaning::Kind::Pure, &function, SortList(sorts)}, [&] {
    TypeBindings bindings = bindTypes(function.typeParameters, sorts);
    SortList parameters;
    for (const ir::Variable *parameter : function.parameters)
      parameters.push_back(sort(parameter->type, bindings));
    Sort result = sort(function.result, bindings);
    if (!function.constructs)
      return terms.function(function.name, parameters, result);
    return terms.constructor(function.name, parameters, result,
                             function.constructs->constructors.size() == 1);
  });
}

Term Vocabulary::pureValue(const ir::PureFunction &function, llvm::ArrayRef<Sort> sorts) {
  const Symbol *applied = pure(function, sorts);
  Sort curried = applied->result;
  for (Sort parameter : llvm::reverse(applied->parameters))
    curried = terms.namedSort(nullptr, "fixpoint", {parameter, curried});
  return uninterpreted(
      {Meaning::Kind::PureValue, &function, SortList(sorts)}, [&] { return function.name; }, {},
      curried);
}

Term Vocabulary::applyValue(Term function, Term argument) {
  return uninterpreted(
      {Meaning::Kind::ApplyValue, nullptr, {function->sort}}, [] { return "apply"; },
      {function, argument}, function->sort->arguments[1]);
}

Term Vocabulary::predicate(const ir::Predicate &declaration, llvm::ArrayRef<Sort> sorts,
                           llvm::ArrayRef<Term> indices) {
  TypeBindings bindings = bindTypes(declaration.typeParameters, sorts);
  return uninterpreted(
      {Meaning::Kind::Predicate, &declaration, SortList(sorts)}, [&] { return declaration.name; },
      indices,
      terms.namedSort(nullptr, "predicate", this->sorts(declaration.type->arguments, bindings)));
}

const Symbol *Vocabulary::preciseConstructor(Sort precise) {
  return intern({Meaning::Kind::Precise, nullptr, {precise}}, [&] {
    return terms.constructor("precise", {terms.namedSort(nullptr, "predicate", precise->arguments)},
                             precise, true);
  });
}

Term Vocabulary::asValue(Term predicate, Sort sort) {
  return predicate->sort == sort ? predicate : terms.apply(preciseConstructor(sort), {predicate});
}

Term Vocabulary::asPredicate(Term value) {
  return value->sort->name == "predicate"
             ? value
             : terms.apply(preciseConstructor(value->sort)->selectors[0], {value});
}

/// Constructors differ from each other, but `list<t>` may be `list<int>`.
const Symbol *Vocabulary::anyOf(Sort sort) {
  return intern({Meaning::Kind::ToAny, nullptr, {sort}}, [&] {
    Sort any = terms.namedSort(nullptr, "any");
    return sort->arguments.empty() ? terms.constructor("any", {sort}, any, false)
                                   : terms.function("any", {sort}, any);
  });
}

Term Vocabulary::toAny(Term value) {
  return isAny(value->sort) ? value : terms.apply(anyOf(value->sort), {value});
}

Term Vocabulary::fromAny(Term value, Sort sort) {
  if (sort->arguments.empty())
    return terms.apply(anyOf(sort)->selectors[0], {value});
  return uninterpreted(
      {Meaning::Kind::FromAny, nullptr, {sort}}, [] { return "narrow"; }, {value}, sort);
}

const Symbol *Vocabulary::recordConstructor(const ir::Record &record) {
  return intern({Meaning::Kind::Record, &record, {}}, [&] {
    SortList fields;
    for (const ir::Field *field : record.fields)
      if (!field->isGhost)
        fields.push_back(sort(field->type));
    return terms.constructor(record.name, fields, terms.namedSort(&record, record.name), true);
  });
}

Term Vocabulary::extract(const ir::Field &field, Term record) {
  size_t index = 0;
  for (const ir::Field *other : field.parent->fields) {
    if (other == &field)
      break;
    index += other->isGhost ? 0 : 1;
  }
  return terms.apply(recordConstructor(*field.parent)->selectors[index], {record});
}

Term Vocabulary::fieldAddress(const ir::Field &field, Term parent) {
  return uninterpreted(
      {Meaning::Kind::Field, &field, {}}, [&] { return field.name; }, {parent}, pointers);
}

Term Vocabulary::fieldParent(const ir::Field &field, Term address) {
  return uninterpreted(
      {Meaning::Kind::FieldParent, &field, {}}, [] { return "container_of"; }, {address}, pointers);
}

Term Vocabulary::addressOf(const ir::Function &function) {
  return uninterpreted(
      {Meaning::Kind::Function, &function, {}}, [&] { return function.name; }, {}, pointers);
}

Term Vocabulary::addressOf(const ir::Function &localLemma, Term site) {
  return uninterpreted(
      {Meaning::Kind::LocalLemma, &localLemma, {}}, [&] { return localLemma.name; }, {site},
      pointers);
}

Term Vocabulary::addressOf(const ir::Variable &global) {
  return uninterpreted(
      {Meaning::Kind::Global, &global, {}}, [&] { return "&" + global.name; }, {}, pointers);
}

Term Vocabulary::implements(const ir::FunctionType &type, Term function) {
  return uninterpreted(
      {Meaning::Kind::Implements, &type, {}}, [&] { return "is_" + type.name; }, {function},
      terms.boolSort());
}

Term Vocabulary::quantifiedVariable(Sort sort, unsigned height) {
  return terms.apply(intern({Meaning::Kind::Builtin, terms.integer(int64_t{height}), {sort}},
                            [&] { return terms.bound("x", sort)->symbol; }));
}

Term Vocabulary::forall(Term variable, Term body) {
  Term both = uninterpreted(
      {Meaning::Kind::Builtin, nullptr, {variable->sort}}, [] { return "binder"; },
      {variable, body}, terms.boolSort());
  return uninterpreted(
      {Meaning::Kind::Forall, both, {}}, [] { return "forall_"; }, otherVariables(variable, body),
      terms.boolSort());
}

Term Vocabulary::builtin(const std::string &name, llvm::ArrayRef<Term> operands, Sort result) {
  return uninterpreted(
      {Meaning::Kind::Builtin, terms.namedSort(nullptr, name), {result}}, [&] { return name; },
      operands, result);
}

const Meaning *Vocabulary::meaningOf(const Symbol *symbol) const {
  const auto found = meanings.find(symbol);
  return found == meanings.end() ? nullptr : found->second.get();
}

const Meaning *Vocabulary::meaningOf(Term term, Meaning::Kind kind) const {
  const Meaning *meaning = term && term->is(prover::Op::Apply) ? meaningOf(term->symbol) : nullptr;
  return meaning && meaning->kind == kind ? meaning : nullptr;
}

const ir::Field *Vocabulary::fieldOf(Term address) const {
  const Meaning *meaning = meaningOf(address, Meaning::Kind::Field);
  return meaning ? &meaning->as<ir::Field>() : nullptr;
}

const ir::Predicate *Vocabulary::predicateOf(Term predicate) const {
  const Meaning *meaning = meaningOf(predicate, Meaning::Kind::Predicate);
  return meaning ? &meaning->as<ir::Predicate>() : nullptr;
}

Term Vocabulary::isBuiltBy(const Symbol *constructor, Term value) {
  TermList fields;
  for (const Symbol *selector : constructor->selectors)
    fields.push_back(terms.apply(selector, {value}));
  return terms.equal(value, terms.apply(constructor, fields));
}

} // namespace geist::engine
