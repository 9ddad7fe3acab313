#pragma once

#include "check/environment.h"
#include "check/unit.h"

#include "llvm/ADT/MapVector.h"

namespace geist::check {

/// From its first declaration. Brings the type parameters and variables into scope.
void createSignature(Unit &unit, const syntax::Decl &declaration, ir::Predicate &predicate);
/// The variables of a further declaration of `predicate`, now in scope. Empty after a report.
std::optional<ir::PredicateBody> redeclare(Unit &unit, const syntax::Decl &declaration,
                                           const ir::Predicate &predicate);
/// Makes `body` the instance for these functions, if there are any.
void setFunctions(Environment &environment, const ir::Predicate &predicate, ir::PredicateBody &body,
                  std::vector<const ir::Function *> functions);
/// Null after a report.
ir::Predicate *findFamily(Unit &unit, const syntax::Name &name);
/// The functions that an instance is for. One that has been reported is null.
std::vector<const ir::Function *> checkIndices(Unit &unit, const syntax::Decl &instance,
                                               const ir::Predicate &family);

/// The predicates, constructors and families of a translation unit. All are declared before any
/// body is checked.
class Predicates {
public:
  explicit Predicates(Environment &environment) : environment(environment) {}

  void declare(const syntax::Decl &declaration);
  void addInstance(const syntax::Decl &declaration) { instances.push_back(&declaration); }
  void checkBodies();

private:
  void checkInstance(const syntax::Decl &declaration);

  Environment &environment;
  llvm::MapVector<ir::Predicate *, const syntax::Decl *> definitions;
  std::vector<const syntax::Decl *> instances;
  std::map<std::pair<const ir::Predicate *, std::vector<const ir::Function *>>, Range>
      seenInstances;
};

} // namespace geist::check
