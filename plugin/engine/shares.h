#pragma once

#include "engine/context.h"

namespace geist::engine {

using Serials = llvm::SmallDenseSet<unsigned, 8>;

/// Who may use which chunks, among operands that are to run as if in parallel:
/// {A} a {B} and {C} b {D} give {A * C} a || b {B * D}.
class Shares {
public:
  /// Cuts each of the `divided` chunks into a fraction for each of the parties.
  Shares(Context &context, State &state, const Serials &divided = {}, size_t parties = 1);

  /// Runs `rule` without the other parties' fractions, and without what they have brought.
  Results<TermList> runAs(size_t party, State state,
                          llvm::function_ref<Results<TermList>(State)> rule) const;
  /// Once all have run: merges the fractions, and relates the cells that were apart.
  void reunite(State &state) const;

private:
  Context *context;
  unsigned lastBefore;
  unsigned lastShared;
  size_t firstAccess;
  llvm::SmallDenseMap<unsigned, size_t, 8> owners; ///< By serial.
};

} // namespace geist::engine
