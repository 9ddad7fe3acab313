#pragma once

#include "ir/declaration.h"
#include "prover/term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <memory>

namespace geist::engine {

/// The values of variables. Copies share all but the latest changes, so a branch costs the same in
/// a function of any length.
class Store {
public:
  using Key = const ir::Variable *;

  /// Null if it has no value.
  [[nodiscard]] prover::Term lookup(Key variable) const;
  [[nodiscard]] bool contains(Key variable) const { return lookup(variable) != nullptr; }
  /// A null value takes the variable's away.
  void set(Key variable, prover::Term value);

  /// In no particular order.
  void forEach(llvm::function_ref<void(Key, prover::Term)> visit) const;
  /// The variables that have another value in `other`, in the order of the source.
  [[nodiscard]] llvm::SmallVector<Key, 4> differences(const Store &other) const;

private:
  using Map = llvm::DenseMap<Key, prover::Term>;

  void foldChanges();

  std::shared_ptr<Map> older;
  llvm::SmallVector<std::pair<Key, prover::Term>, 4> changes;
};

} // namespace geist::engine
