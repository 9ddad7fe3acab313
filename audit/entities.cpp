#include "audit/forms.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::audit {
namespace {

using Kind = Entity::Kind;

template <class Map, class Declaration>
bool isAmong(const Map &library, const Declaration &declaration) {
  const auto found = library.find(declaration.name);
  return found != library.end() && found->second == &declaration;
}

/// The struct whose allocation or padding the predicate stands for, if any.
const ir::Record *ownerOf(const ir::Predicate &predicate) {
  const auto &parameters = predicate.type->arguments;
  if (parameters.empty() || !parameters.front()->is(ir::Type::Kind::Pointer))
    return nullptr;
  const ir::Record *record = parameters.front()->pointee()->record;
  return record && (record->mallocBlock == &predicate || record->padding == &predicate) ? record
                                                                                        : nullptr;
}

/// `update_pending` or `update_done`, which the rule for `updates` defines. Any other local
/// predicate is declared in a block.
bool isUpdateState(const ir::Predicate &predicate) { return predicate.isLocal && !predicate.site; }

} // namespace

unsigned Entities::add(const void *key, Kind kind, const std::string &name, Range range,
                       std::function<void(unsigned)> describe) {
  const auto [found, isNew] = indices.try_emplace(key, entities.size());
  const unsigned index = found->second;
  if (!isNew)
    return index;
  Entity &entity = entities.emplace_back();
  entity.kind = kind;
  entity.name = name;
  entity.place = compiler.placeOf(range);
  if (describe)
    pending.emplace_back([index, describe = std::move(describe)] { describe(index); });
  return index;
}

void Entities::complete() {
  for (; !pending.empty(); pending.pop_front())
    pending.front()();
}

void Entities::define(unsigned entity, Form definition) {
  entities[entity].definition = std::move(definition);
}

bool Entities::isLibrary(const ir::Predicate &predicate) const {
  return isAmong(program.prelude.predicates, predicate);
}

void Entities::derive(const ir::Predicate *predicate, unsigned owner) {
  if (predicate)
    define(of(*predicate), {"derived", {owner}});
}

unsigned Entities::of(const ir::Function &function) {
  const unsigned index = add(&function, function.isLemma ? Kind::Lemma : Kind::Function,
                             function.name, function.range, [this, &function](unsigned own) {
                               if (!function.contract)
                                 return;
                               upcasts.add(function);
                               if (function.isLemma)
                                 entities[own].typeParameters =
                                     upcasts.declare(function.contract->typeParameters);
                             });
  entities[index].isLibrary = function.isLibrary;
  entities[index].isStatic = function.isLemma ? function.handle != nullptr || function.site
                                              : compiler.isStatic(function.name, {});
  return index;
}

unsigned Entities::of(const ir::Variable &global) {
  return add(&global, Kind::Global, global.name, global.range, [this, &global](unsigned index) {
    // A declaration may leave out the length of an array.
    const bool isArray = global.type->is(ir::Type::Kind::Array);
    Form signature =
        FormWriter(*this)(isArray, isArray ? global.type->element() : global.type, global.isConst)
            .take();
    entities[index].signature = std::move(signature);
    entities[index].isStatic = compiler.isStatic(global.name, global.range);
    // A proof may know the first value, and through it reach what no contract or body names.
    FormWriter (*this)(global.initializer);
    if (isArray && global.type->count != 0)
      define(index, FormWriter(*this)(global.type->count).take());
  });
}

unsigned Entities::of(const ir::Record &record) {
  return add(&record, Kind::Record, record.name, record.range, [this, &record](unsigned index) {
    if (!record.size)
      return;
    FormWriter out(*this);
    out(record.isUnion, record.isPacked, record.size, record.alignment);
    for (const ir::Field *field : record.fields)
      out(field->name, field->type, field->offset, field->isGhost, field->isTracked);
    define(index, out.take());
  });
}

unsigned Entities::ofAbstract(const ir::Type &type) {
  return add(&type, Kind::Type, type.name, {}, nullptr);
}

unsigned Entities::of(const ir::Inductive &inductive) {
  return add(&inductive, Kind::Type, inductive.name, inductive.range,
             [this, &inductive](unsigned index) {
               // All in the signature: an abstract type is exempt from the checks on inductive
               // ones.
               FormWriter out(*this);
               out(inductive.typeParameters);
               for (const ir::PureFunction *constructor : inductive.constructors)
                 out(constructor->name, constructor->parameters);
               entities[index].signature = out.take();
             });
}

unsigned Entities::of(const ir::PureFunction &function) {
  return add(
      &function, Kind::Fixpoint, function.name, function.range, [this, &function](unsigned index) {
        entities[index].isLibrary = isAmong(program.prelude.functions, function);
        entities[index].typeParameters = upcasts.declare(function.typeParameters);
        if (entities[index].isLibrary)
          return;
        FormWriter out(*this);
        out(function.typeParameters, function.parameters, function.result);
        entities[index].signature = out.take();
        if (function.body)
          define(index,
                 FormWriter(*this)(function.typeParameters, function.parameters, function.body)
                     .take());
        else if (&function == program.module ||
                 llvm::is_contained(program.importedModules, &function))
          define(index, FormWriter(*this)("module").take());
      });
}

unsigned Entities::of(const ir::Predicate &predicate) {
  return add(&predicate, predicate.isFamily ? Kind::Family : Kind::Predicate, predicate.name,
             predicate.range, [this, &predicate](unsigned index) { describe(index, predicate); });
}

void Entities::describe(unsigned entity, const ir::Predicate &predicate) {
  entities[entity].isLibrary = isLibrary(predicate);
  entities[entity].typeParameters = upcasts.declare(predicate.typeParameters);
  upcasts.add(predicate);
  if (predicate.isFamily)
    for (const ir::PredicateBody &body : predicate.bodies)
      addInstance(predicate, body);
  if (entities[entity].isLibrary)
    return;
  Form signature = FormWriter(*this)(predicate.typeParameters, predicate.indices, predicate.type,
                                     predicate.isCoinductive)
                       .take();
  entities[entity].signature = std::move(signature);
  if (const auto &view = predicate.view)
    define(
        entity,
        FormWriter(*this)("view", view->cell, view->field, view->isSlice, view->isOptional).take());
  else if (const ir::Record *owner = ownerOf(predicate))
    derive(&predicate, of(*owner));
  else if (isUpdateState(predicate))
    define(entity, FormWriter(*this)("update").take());
  else if (!predicate.facts.empty() && entities[entity].definition.text.empty())
    // It is an action's permission, and nothing has mentioned the class yet.
    derive(&predicate,
           add(&predicate.facts, Kind::BoxClass, predicate.name, predicate.range, nullptr));
  else if (!predicate.isFamily && !predicate.bodies.empty())
    define(entity, FormWriter(*this)(predicate.bodies.front()).take());
}

void Entities::addInstance(const ir::Predicate &family, const ir::PredicateBody &body) {
  std::string name = family.name;
  for (const auto [index, function] : llvm::enumerate(body.functions))
    name += (index == 0 ? "(" : ", ") + (function ? function->name : "?");
  add(&body, Kind::Instance, name + ")", body.assertion->range,
      [this, &family, &body](unsigned index) {
        Form signature = FormWriter(*this)(family, body.functions).take();
        entities[index].signature = std::move(signature);
        define(index, FormWriter(*this)(body).take());
      });
}

unsigned Entities::of(const ir::FunctionType &type) {
  return add(&type, Kind::FunctionType, type.name, type.contract.range,
             [this, &type](unsigned index) {
               define(index, FormWriter(*this)(type.isLemma, type.contract.typeParameters,
                                               type.self, type.ghostParameters, type.contract,
                                               type.contract.terminates,
                                               static_cast<uint64_t>(type.contract.atomicity))
                                 .take());
               derive(type.evidence, index);
               upcasts.add(type);
             });
}

unsigned Entities::of(const ir::BoxClass &type) {
  return add(&type, Kind::BoxClass, type.predicate->name, type.predicate->range,
             [this, &type](unsigned index) { describe(index, type); });
}

void Entities::describe(unsigned entity, const ir::BoxClass &type) {
  FormWriter out(*this);
  out(type.isFramed, type.self, type.actionHandles, type.variables, type.oldVariables,
      type.parameters, type.invariant);
  for (const ir::Action &action : type.actions) {
    out(action.name, action.parameters, action.precondition, action.postcondition, action.unchanged,
        action.permission, action.dispenser);
    derive(action.permission, entity);
    derive(action.dispenser, entity);
  }
  define(entity, out.take());
  derive(type.predicate, entity);
}

unsigned Entities::of(const ir::HandlePredicate &handle) {
  const unsigned index = of(*handle.predicate);
  if (indices.try_emplace(&handle, index).second)
    pending.emplace_back([this, &handle, index] {
      const ir::BoxClass &owner = *handle.owner;
      define(index, FormWriter(*this)(owner, owner.self, owner.predicateHandle, owner.variables,
                                      handle.parameters, handle.base, handle.invariant)
                        .take());
    });
  return index;
}

} // namespace geist::audit
