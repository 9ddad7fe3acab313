#pragma once

#include "engine/context.h"

namespace geist::engine {

/// An assignment on a path, newest first. No proof rests on it.
struct Write {
  Range range;
  const ir::Variable *variable; ///< Null if the place is no variable, or not known as one.
  const ir::Expr *place;        ///< Null for a declaration.
  const ir::Expr *source;       ///< The right side, if there is one.
  Term address;
  Term value;
  /// What an atomic step has found. It may stand where a write was meant.
  bool onlyReads = false;
  /// The last argument of a chunk that came with the value, such as the shape of a new tree.
  Term contents = nullptr;
  const Write *earlier = nullptr;

  [[nodiscard]] bool isInStore() const { return variable && !variable->livesInMemory; }
};

/// A condition that could not be proved. Most failures are discarded, so it is only kept at first.
struct Doubt {
  State state;
  Frame names;
  Term goal;
  /// The message that states the condition, in the names that its notes are to use.
  std::string statement = {};
  const ir::Stmt *statementUnderWay = nullptr;
  /// Otherwise the message quotes an assertion as it is written, in the names of `state.frame`.
  bool isInSiteNames = true;

  [[nodiscard]] const Frame &spelling() const { return isInSiteNames ? names : state.frame; }
};

struct Doubts {
  struct Filed {
    Kind kind;
    Location place;
    std::string message;
    Doubt doubt;
  };

  std::deque<Write> writes;
  /// Of the failure that is being explained.
  std::optional<Doubt> cause;
  std::vector<Filed> filed;

  [[nodiscard]] const Doubt *behind(const Failure &failure) const;
};

Doubts &doubtsOf(Context &context);
void recordWrite(Context &context, State &state, Write write);
/// Makes `goal` the cause of the failure, unless explaining it has found another.
void doubt(Context &context, const State &state, Term goal, const Failure &failure);
/// Keeps the cause, if there is one, for `addEvidence`.
void fileCause(Context &context, const Failure &failure);

/// Adds counterexamples, and the assignments that led to them, once the failures are final.
void addEvidence(Context &context, prover::Session &session, std::vector<Failure> &failures);

} // namespace geist::engine
