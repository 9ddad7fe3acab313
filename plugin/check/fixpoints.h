#pragma once

#include "check/environment.h"

namespace geist::check {

/// The fixpoints of a translation unit, which are declared in order and then defined.
class Fixpoints {
public:
  explicit Fixpoints(Environment &environment) : environment(environment) {}

  void declare(const syntax::Decl &declaration);
  void checkBodies();

private:
  struct Definition {
    ir::PureFunction *function;
    const syntax::Decl *declaration;
  };

  Environment &environment;
  std::vector<Definition> definitions;
  /// Those whose body is yet to be checked, and so may not be called.
  llvm::DenseSet<const ir::PureFunction *> pending;
};

} // namespace geist::check
