#pragma once

#include "check/damage.h"
#include "check/inference.h"
#include "report/failure.h"

namespace geist::check {

/// The types of the fields of all constructors of an inductive type, one list for each.
std::vector<TypeList> fieldTypes(ir::Types &types, const ir::Type *inductive);

/// Keeps Russell's paradox out. `any` holds inductive values, and a predicate value holds its
/// constructor's arguments, so neither may hold a function on `any` or on predicates. A type
/// parameter that is held passes the duty on to each of its type arguments.
class Upcasts {
public:
  Upcasts(ir::Types &types, const Damage &damage, report::Failures &failures)
      : types(types), damage(damage), failures(failures) {}

  /// Values of `type` are put in an `any` or in a predicate value. False after a report.
  bool hold(const ir::Type *type, Range range);
  /// `argument` stands for `parameter`. False after a report.
  bool instantiate(const ir::Type *parameter, const ir::Type *argument, Range range);
  /// The engine chooses the arguments of `parameter`, so it may not be held.
  void markUnchecked(const ir::Type *parameter) { unchecked.insert(parameter); }

private:
  struct Use {
    const ir::Type *type;
    bool isLeftOfArrow;
    const ir::Type *whole; ///< What was written at `range`.
    Range range;
  };
  bool check(std::vector<Use> pending);
  void addParts(const Use &use, std::vector<Use> &pending);
  void reportUse(const Use &use);

  ir::Types &types;
  const Damage &damage;
  report::Failures &failures;
  llvm::DenseSet<std::pair<const ir::Type *, unsigned>> heldParameters; ///< With isLeftOfArrow.
  llvm::DenseMap<const ir::Type *, std::vector<std::pair<const ir::Type *, Range>>> arguments;
  llvm::DenseSet<const ir::Type *> unchecked;
};

} // namespace geist::check
