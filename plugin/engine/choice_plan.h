#pragma once

#include "engine/assertions.h"
#include "engine/heap.h"

#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace geist::engine {

/// Which chunk a pattern takes where several fit. Any choice is sound. It is the newest, unless the
/// proof fails: then the choices just before each failure are changed one at a time, and a change
/// stays if the proof gets further with it.
class ChoicePlan {
public:
  ChoicePlan() = default;
  /// A wrong choice should not cost all that precedes a report. So this plan is in haste from the
  /// first choice on, unless the proof has already needed Z3 or more than its written steps.
  explicit ChoicePlan(const prover::Session &session) : session(&session) {}

  /// The proof goes without Z3, unfolding and extended loops, so its failures are not to be shown.
  [[nodiscard]] bool isInHaste() const { return hasHurried; }
  /// Makes the chosen chunk the newest. `pattern` is any one of those that the request came from.
  void apply(Context &context, State &state, const Request &request, const ir::Pattern &pattern,
             const Demand &demand);
  /// The proof has got as far as this assertion.
  void noteReached(const Context &context, const ir::Assertion &assertion);
  void noteEnd(const Context &context) { failedPaths = context.failureCount(); }
  /// After a proof that had this many failures: whether it is the best so far.
  bool assess(size_t failures);
  /// Whether another choice is left to try.
  bool planNext();

private:
  using Site = std::tuple<const ir::Stmt *, const ir::Pattern *, std::string>;
  struct Fork {
    Site site;
    size_t rivals;
    size_t failedPaths; ///< So far, to tell which failure it comes before.
  };
  /// Assertions reached, and failures (negated).
  using Score = std::pair<size_t, ptrdiff_t>;
  /// How many of the fitting chunks are passed over.
  using Skips = std::map<Site, size_t>;

  void considerHaste(Context &context);
  void listChanges();

  const prover::Session *session = nullptr; ///< Null if there is to be no haste.
  bool hasHurried = false;
  Skips skips;
  Skips bestSkips;
  Score bestScore;
  std::vector<std::pair<Site, size_t>> changes; ///< The next to try is last.
  unsigned tries = 0;

  // Of the proof under way.
  std::vector<Fork> forks;
  llvm::DenseSet<std::pair<const ir::Stmt *, const ir::Assertion *>> reached;
  size_t failedPaths = 0;
};

} // namespace geist::engine
