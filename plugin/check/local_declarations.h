#pragma once

#include "check/types.h"

namespace geist::check {

/// Checks a declaration inside a body by the rules of one outside: nothing is left to the engine.
class AsDeclaration {
public:
  AsDeclaration(Unit &unit, const char *subject);
  ~AsDeclaration();
  AsDeclaration(const AsDeclaration &) = delete;
  AsDeclaration &operator=(const AsDeclaration &) = delete;

private:
  Unit &unit;
  const size_t olderVariables;
  const size_t typeParameters;
  const Context context;
  const bool defersUnsupported;
};

/// The predicates and family instances that stand inside one function.
class LocalPredicates {
public:
  explicit LocalPredicates(Unit &unit) : unit(unit) {}

  /// Brings it into scope.
  ir::Predicate &declare(const syntax::Decl &declaration, const ir::Variable &site);
  void define(ir::Predicate &predicate, const syntax::Decl &declaration, const ir::Variable &site,
              std::vector<const ir::Function *> functions = {});
  void addInstance(const syntax::Decl &declaration, const ir::Variable &site);
  /// Once the unit's types are final. Whether all is well.
  bool finish();

private:
  struct Definition {
    ir::Predicate *predicate;
    ir::PredicateBody body;
    VariableList captured;
  };

  Unit &unit;
  std::vector<Definition> definitions;
};

} // namespace geist::check
