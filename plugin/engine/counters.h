#pragma once

#include "engine/execute.h"

#include <vector>

namespace geist::engine {

/// The code that goes round: of a loop, or after a label.
struct LoopText {
  Statements body;
  const ir::Expr *condition = nullptr;
  const ir::Expr *step = nullptr;
  bool testsFirst = false;
  /// A contract says itself what becomes of the variables, so only those that count are guessed at.
  bool hasContract = false;
};

/// Guesses about the variables that a loop assigns: how they move, what bounds them, and what gets
/// smaller. Each holds on entry. Those that every iteration keeps, given them all, are invariants.
class Counters {
public:
  /// `entry` may learn what reading the loop's bounds tells.
  Counters(Context &context, State &entry, const LoopText &text, const Variables &assigned);

  /// At the start of an arbitrary iteration, where the variables are unknown.
  void assumeIn(State &start);
  /// Drops the guesses that may be false at the end of the iteration. True if there are none.
  bool surviveIn(const State &end);

  [[nodiscard]] bool hasMeasure() const { return !measures.empty(); }
  /// Drops the measures that the iteration may not have lowered. True if one is left.
  bool measureFallsIn(const State &end);

private:
  class Guesser;

  struct Counter {
    const ir::Variable *variable;
    Term first;
    /// Stands for its value in the guesses.
    Term symbol;
    /// A guess: it moves by multiples of this, in bytes if it is a pointer. Null for none.
    Term stride = nullptr;
  };

  [[nodiscard]] TermList valuesIn(const State &state) const;
  Term at(llvm::ArrayRef<Term> values, Term guess);
  Term keepsStride(const Counter &counter);
  bool isProved(const State &state, Term fact);

  Context &context;
  std::vector<Counter> counters;
  TermList facts;
  TermList measures;
  TermList startValues;
};

} // namespace geist::engine
