#pragma once

#include "engine/verify.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace geist::engine {

/// A change to one ghost statement of a function.
struct Repair {
  enum class Kind : uint8_t { Insert, Remove };

  Kind kind;
  Range where;           ///< A statement, or a closing brace to insert before.
  std::string text = {}; ///< Such as `open cell(p, _);`
  /// It drops a chunk that may hold memory, and so may hide a real leak.
  bool isDoubtful = false;
};

/// Gives the failure a fix, unless the source text does not allow this repair.
using OfferRepair = llvm::function_ref<bool(const Repair &, report::Failure &)>;

/// Tries a few repairs, each by verifying the function with it. One is offered only if its failure
/// goes away and no new one appears. The program ends up as it was.
void findRepairs(ir::Program &program, const Options &options, Outcome &outcome, OfferRepair offer);

} // namespace geist::engine
