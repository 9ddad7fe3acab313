#pragma once

#include "engine/state.h"
#include "report/failure.h"

#include "llvm/ADT/DenseSet.h"

#include <set>

namespace geist::engine {

/// Takes joins apart again when a proof fails after them.
///
/// Such a failure is only a suspect. The function is run again along the one path that looks most
/// likely to fail, and what fails there, with no join behind it, is reported. If nothing does, the
/// join itself lost the proof: the function is run again without the last joins.
class JoinPlan {
public:
  [[nodiscard]] bool mayJoinAfter(const ir::Stmt &statement) const {
    return !unjoined.contains(&statement);
  }
  /// Whether this run leaves out the branch that the event takes.
  [[nodiscard]] bool avoids(const Event &event) const;

  /// Notes a failure on a joined path. `takesLeft` is asked for each join on it, oldest first.
  void suspect(const report::Failure &failure, const Event *history,
               llvm::function_ref<bool(Term)> takesLeft);
  /// After a run. False if there is none to make: then a function that has not failed is verified.
  bool planNextRun(bool hasFailed);

private:
  using Choice = std::tuple<const ir::Stmt *, uint32_t, uint32_t, Event::Kind>;
  struct Suspect {
    std::pair<report::Kind, uint32_t> place;
    std::set<Choice> avoided;
    std::vector<const ir::Stmt *> joins; ///< Oldest first.
  };

  static Choice choiceOf(const Event &event);
  static void avoid(const Event *history, const Event *start, const std::set<Choice> &taken,
                    Suspect &suspect);

  std::vector<Suspect> suspects;
  /// The suspect that this run follows.
  std::optional<size_t> followed;
  llvm::DenseSet<const ir::Stmt *> unjoined;
  size_t joinsToUndo = 1;
};

/// Whether the path took a branch after `start`, by which a later run could tell it from another.
bool hasChoice(const Event *history, const Event *start);

} // namespace geist::engine
