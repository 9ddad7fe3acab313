#pragma once

#include "check/environment.h"

#include "llvm/ADT/MapVector.h"

namespace geist::check {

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
