#pragma once

#include "check/unit.h"

namespace geist::check {

/// The box classes of a translation unit. All are declared before any is checked.
class BoxClasses {
public:
  explicit BoxClasses(Environment &environment) : environment(environment) {}

  /// Makes its predicates known.
  void declare(const syntax::Decl &declaration, unsigned position);
  void checkClasses();
  /// Adds a proof of stability to the program for each handle predicate.
  void checkProofs();

  struct Definition {
    const syntax::Decl *declaration;
    ir::BoxClass *type;
    std::vector<ir::HandlePredicate *> handles = {};
  };

private:
  Environment &environment;
  std::vector<Definition> definitions;
};

} // namespace geist::check
