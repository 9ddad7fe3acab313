#pragma once

#include "prover/settings.h"
#include "prover/terms.h"

namespace geist::prover {

/// A path condition: an immutable list of facts, newest first. Null is the empty path.
struct Assumption {
  Term fact;
  const Assumption *earlier;
  unsigned length;
};
using Path = const Assumption *;

/// `body` holds for all `variables`. It is used only on terms that match `trigger`, an Apply that
/// mentions each variable. Without variables the trigger is null, and the body is a plain fact.
struct Axiom {
  std::string name; ///< The fixpoint or lemma that it stands for.
  std::vector<Term> variables;
  Term trigger;
  Term body;
  /// Its instances are likely to match it again, so a prover should not follow it far.
  bool feedsItself = false;
  /// The trigger only groups its two operands, Applies that must both occur.
  bool isJoint = false;
};

/// Supplies axioms on demand, so that a proof pays only for the symbols that it meets.
class Theory {
public:
  virtual ~Theory() = default;
  /// Asked at most once for a symbol in each Prover. May build terms.
  virtual std::vector<Axiom> axiomsAbout(const Symbol &symbol) = 0;
};

enum class Effort : uint8_t {
  Quick,   ///< For the many questions whose answer is often no: chunk matches and dead branches.
  Deep,    ///< All that the fast tier can do.
  Thorough ///< Z3 too: for an obligation, and before a failure is reported.
};

enum class Verdict : uint8_t {
  Proved,
  Unproved,
  OutOfBudget, ///< From a Thorough question, and from all once too many were cut short.
  Broken       ///< The prover itself failed.
};

/// What provers on one thread share, and create on first use: Z3's context.
class Session {
public:
  Session();
  ~Session();
  Session(const Session &) = delete;
  Session &operator=(const Session &) = delete;

  [[nodiscard]] bool hasStartedZ3() const;

  struct Shared;
  Shared &shared() { return *state; }

private:
  std::unique_ptr<Shared> state;
};

/// Decides goals under path conditions, for one function. Questions may name paths in any order,
/// and cost least when one path extends the last. Budgets count work, never time.
class Prover {
public:
  Prover(Session &session, Terms &terms, Theory &theory, Settings settings = {});
  ~Prover();
  Prover(const Prover &) = delete;
  Prover &operator=(const Prover &) = delete;

  /// Does no proving. The result lives as long as this prover.
  Path assume(Path path, Term fact);
  Verdict prove(Path path, Term goal, Effort effort);
  /// Why the last verdict was OutOfBudget or Broken, as the end of a message.
  [[nodiscard]] std::string trouble() const;

private:
  struct Implementation;
  std::unique_ptr<Implementation> implementation;
};

} // namespace geist::prover
