#pragma once

// The rule of check/upcasts.h, for the files that do not see the proof or the definition which puts
// a type parameter's values in an `any`.

#include "audit/facts.h"
#include "ir/program.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::audit {

/// Gathers what a unit holds in an `any` or a predicate value, and its type arguments. The library
/// holds no type parameter.
class Upcasts {
public:
  explicit Upcasts(const ir::Target &target) : types(target) {}

  void add(const ir::Expr &expression);
  void add(const ir::Predicate &predicate);
  void add(const ir::Function &function);
  void add(const ir::FunctionType &type);
  /// Numbers those of a ghost declaration.
  std::vector<unsigned> declare(const std::vector<const ir::Type *> &parameters);

  /// After the last `add`.
  std::vector<Holding> holdings(llvm::function_ref<Place(Range)> placeOf);

private:
  struct Use {
    const ir::Type *parameter; ///< Null if `type` is held in any case.
    const ir::Type *type;
    Range range;
  };

  void add(const Use &use);
  unsigned numberOf(const ir::Type *parameter);
  Holding holdingOf(const ir::Type *type, bool isLeftOfArrow);
  const ir::Type *substitute(const ir::Type *type, const ir::Type &instance);

  ir::Types types; ///< For the fields of inductive types, with their type arguments.
  std::vector<Use> uses;
  llvm::DenseSet<std::pair<const ir::Type *, const ir::Type *>> seen;
  llvm::DenseMap<const ir::Type *, unsigned> numbers;
  /// The engine chooses the arguments of a parameter that is not declared, or is of C code.
  llvm::DenseSet<const ir::Type *> declared;
  llvm::DenseSet<const ir::Type *> ofRealCode;
};

} // namespace geist::audit
