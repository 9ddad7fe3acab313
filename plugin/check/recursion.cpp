#include "check/recursion.h"

#include "check/places.h"
#include "ir/walk.h"

#include "llvm/ADT/SmallPtrSet.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

class Recursion {
public:
  Recursion(Unit &unit, const ir::PureFunction &function, bool hasMeasure,
            const KnownFixpoints &known)
      : unit(unit), function(function), hasMeasure(hasMeasure), known(known) {}

  void check(const ir::Expr &body) {
    if (body.kind == ExprKind::Match && !hasMeasure)
      switched = llvm::find(function.parameters, loadedVariable(body.operands[0])) -
                 function.parameters.begin();
    ir::walk(body, [&](const ir::Expr &part) {
      noteParts(part);
      excuseOperands(part);
      if (!excused.contains(&part))
        checkUse(part);
    });
  }

private:
  void noteParts(const ir::Expr &part) {
    if (part.kind != ExprKind::Match)
      return;
    for (const auto &alternative : part.cases)
      for (const ir::Variable *field : alternative.variables)
        if (field)
          wholes[field] = loadedVariable(part.operands[0]);
  }

  bool isPartOf(const ir::Expr *value, const ir::Variable *whole) const {
    for (const ir::Variable *part = loadedVariable(value); (part = wholes.lookup(part));)
      if (part == whole)
        return true;
    return false;
  }

  /// The variable whose parts alone the function value may be applied to. Null if there is none.
  const ir::Variable *boundOf(const ir::Expr *value) const {
    for (const auto [parameter, bound] : known.bounded.lookup(&function))
      if (loadedVariable(value) == function.parameters[parameter])
        return function.parameters[bound];
    const ir::Expr *self = selfIn(value);
    return self ? function.parameters[switched] : nullptr;
  }

  /// The fixpoint itself, if `value` is that on all arguments before the one that it switches on.
  const ir::Expr *selfIn(const ir::Expr *value) const {
    size_t arguments = 0;
    for (; value->kind == ExprKind::ApplyValue; value = value->operands[0])
      ++arguments;
    const bool isSelf = value->kind == ExprKind::PureValue && value->pure == &function &&
                        value->typeArguments == function.typeParameters;
    return isSelf && arguments == switched && switched < function.parameters.size() ? value
                                                                                    : nullptr;
  }

  void excuse(const ir::Expr *value) {
    const ir::Expr *self = selfIn(value);
    excused.insert(self ? self : value);
  }

  /// A function with a bound is applied to a part of that, or handed to one who promises as much.
  void excuseOperands(const ir::Expr &part) {
    if (part.kind == ExprKind::ApplyValue)
      if (const ir::Variable *bound = boundOf(part.operands[0]);
          bound && isPartOf(part.operands[1], bound))
        excuse(part.operands[0]);
    if (part.kind != ExprKind::Apply)
      return;
    for (const auto [parameter, limit] : known.bounded.lookup(part.pure))
      if (const ir::Variable *bound = boundOf(part.operands[parameter]);
          bound &&
          (loadedVariable(part.operands[limit]) == bound || isPartOf(part.operands[limit], bound)))
        excuse(part.operands[parameter]);
  }

  void reject(const ir::Expr &use, const std::string &problem) {
    unit.fail(report::Kind::IllFounded, use.range,
              fmt::format("the fixpoint '{}' {}", function.name, problem));
  }

  void checkUse(const ir::Expr &use) {
    if (use.pure == &function)
      checkSelfUse(use);
    else if (known.pending.contains(use.pure))
      reject(use, fmt::format("can use only fixpoints that are defined before it, and '{}' is "
                              "defined later",
                              use.pure->name));
    else if (const ir::Variable *bound = loadedVariable(&use) ? boundOf(&use) : nullptr)
      reject(use, fmt::format("promises to use '{}' only on parts of '{}'",
                              loadedVariable(&use)->name, bound->name));
  }

  void checkSelfUse(const ir::Expr &use) {
    if (use.kind != ExprKind::Apply)
      reject(use, "cannot use itself as a value");
    else if (!hasMeasure && switched >= function.parameters.size())
      reject(use, "can call itself only if its body is a switch on one of its parameters, or if "
                  "it has 'decreases'");
    else if (!hasMeasure && !isPartOf(use.operands[switched], function.parameters[switched]))
      reject(use, fmt::format("may never end: its argument for '{}' must be a variable that a "
                              "case of the switch binds",
                              function.parameters[switched]->name));
    else if (use.typeArguments != function.typeParameters)
      reject(use, "must call itself with its own type parameters");
  }

  Unit &unit;
  const ir::PureFunction &function;
  const bool hasMeasure;
  const KnownFixpoints &known;
  size_t switched = SIZE_MAX;
  /// For the variable of each case, the variable that was switched on.
  llvm::SmallDenseMap<const ir::Variable *, const ir::Variable *, 8> wholes;
  llvm::SmallPtrSet<const ir::Expr *, 4> excused;
};

} // namespace

void checkRecursion(Unit &unit, const ir::PureFunction &function, const ir::Expr &body,
                    bool hasMeasure, const KnownFixpoints &known) {
  Recursion(unit, function, hasMeasure, known).check(body);
}

} // namespace geist::check
