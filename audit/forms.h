#pragma once

#include "audit/facts.h"
#include "audit/upcasts.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringRef.h"

#include <deque>
#include <functional>

namespace geist::audit {

/// What only the compiler knows.
struct Compiler {
  llvm::function_ref<Place(Range)> placeOf;
  /// Whether the function or global that is declared there is the file's alone.
  llvm::function_ref<bool(llvm::StringRef name, Range)> isStatic;
};

/// The entities of a unit. Each is described once something has mentioned it, so what no proof
/// reaches is left out.
class Entities {
public:
  Entities(const ir::Program &program, Compiler compiler, std::vector<Entity> &entities)
      : upcasts(program.types.target()), program(program), compiler(compiler), entities(entities) {}

  unsigned of(const ir::Function &function);
  unsigned of(const ir::Variable &global);
  unsigned of(const ir::Record &record);
  unsigned of(const ir::Inductive &inductive);
  unsigned of(const ir::PureFunction &function);
  unsigned of(const ir::Predicate &predicate);
  unsigned of(const ir::FunctionType &type);
  unsigned of(const ir::BoxClass &type);
  unsigned of(const ir::HandlePredicate &handle);
  unsigned ofAbstract(const ir::Type &type);

  /// Describes what has been mentioned so far, and all that this mentions in turn.
  void complete();
  void define(unsigned entity, Form definition);
  [[nodiscard]] const std::string &nameOf(unsigned entity) const { return entities[entity].name; }

  [[nodiscard]] bool isLibrary(const ir::Predicate &predicate) const;
  [[nodiscard]] bool has(const ir::Predicate &predicate) const {
    return indices.contains(&predicate);
  }

  /// The functions that are called or pointed to.
  llvm::SetVector<const ir::Function *> used;
  Upcasts upcasts;

private:
  unsigned add(const void *key, Entity::Kind kind, const std::string &name, Range range,
               std::function<void(unsigned)> describe);
  void describe(unsigned entity, const ir::Predicate &predicate);
  void describe(unsigned entity, const ir::BoxClass &type);
  void addInstance(const ir::Predicate &family, const ir::PredicateBody &body);
  /// For a predicate that the language makes, and that means what `owner` says.
  void derive(const ir::Predicate *predicate, unsigned owner);

  const ir::Program &program;
  Compiler compiler;
  std::vector<Entity> &entities;
  llvm::DenseMap<const void *, unsigned> indices;
  std::deque<std::function<void()>> pending;
};

/// Writes one Form. Variables and type parameters are numbered as they are met.
class FormWriter {
public:
  explicit FormWriter(Entities &entities) : entities(entities) {}

  template <class... Parts> FormWriter &operator()(const Parts &...parts) {
    form.text += '(';
    ((put(parts), form.text += ' '), ...);
    form.text += ')';
    return *this;
  }
  FormWriter &mention(unsigned entity);
  Form take() { return std::move(form); }

private:
  void put(const char *word) { form.text += word; }
  void put(const std::string &text);
  void put(uint64_t number) { form.text += std::to_string(number); }
  void put(const ir::Type &type);
  void put(const ir::Variable &variable);
  void put(const ir::Field &field);
  void put(const ir::Expr &expression);
  void put(const ir::Pattern &pattern);
  void put(const ir::Assertion &assertion);
  void put(const ir::Contract &contract);
  void put(const ir::Conformance &claim);
  void put(const ir::PredicateBody &body);
  void put(const ir::Function &function) { mention(entities.of(function)); }
  void put(const ir::Record &record) { mention(entities.of(record)); }
  void put(const ir::Inductive &inductive) { mention(entities.of(inductive)); }
  void put(const ir::PureFunction &function);
  void put(const ir::Predicate &predicate) { mention(entities.of(predicate)); }
  void put(const ir::FunctionType &type) { mention(entities.of(type)); }
  void put(const ir::BoxClass &type) { mention(entities.of(type)); }
  void put(const ir::HandlePredicate &handle) { mention(entities.of(handle)); }
  void put(const ir::Fact &node) { (*this)(node.condition); }
  void put(const ir::Matches &node) { (*this)(node.value, node.pattern); }
  void put(const ir::Instance &node) { (*this)(node.fraction, node.predicate, node.arguments); }
  void put(const ir::PointsTo &node);
  void put(const ir::Slice &node);
  void put(const ir::Conjunction &node) { (*this)(node.parts); }
  void put(const ir::Choice &node) { (*this)(node.condition, node.whenTrue, node.whenFalse); }
  void put(const ir::CaseSplit &node) { (*this)(node.value, node.cases); }

  template <class Body> void put(const ir::Case<Body> &each) {
    (*this)(each.constructor, each.variables, each.body);
  }
  template <class T> void put(const T *part) { part ? put(*part) : put("-"); }
  template <class T> void put(const std::optional<T> &part) { part ? put(*part) : put("-"); }
  template <class T> void put(const std::vector<T> &parts) {
    for (const T &part : parts)
      (*this)(part);
  }
  uint64_t numberOf(const void *bound);

  Entities &entities;
  Form form;
  llvm::DenseMap<const void *, unsigned> numbers;
};

} // namespace geist::audit
