#pragma once

#include "check/recursion.h"

namespace geist::check {

/// The fixpoints of a translation unit, which are declared in order and then defined.
class Fixpoints {
public:
  explicit Fixpoints(Environment &environment) : environment(environment) {}

  void declare(const syntax::Decl &declaration, unsigned position);
  void checkBodies();

private:
  struct Definition {
    ir::PureFunction *function;
    const syntax::Decl *declaration;
    unsigned position;
  };

  void checkBody(const Definition &definition);
  void addEquation(Unit &unit, const Definition &definition, const ir::Expr *body,
                   const ir::Expr *measure);

  Environment &environment;
  std::vector<Definition> definitions;
  KnownFixpoints known;
};

} // namespace geist::check
