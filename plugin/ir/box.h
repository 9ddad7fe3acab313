#pragma once

#include "ir/assertion.h"

namespace geist::ir {

struct BoxClass;

/// One way in which a thread may change a box. Its conditions mention no chunk.
struct Action {
  std::string name;
  Range range;
  std::vector<const Variable *> parameters;
  const Assertion *precondition = nullptr; ///< Null for `true`.
  const Assertion *postcondition = nullptr;
  /// In a framed class: the variables that the postcondition does not mention.
  std::vector<const Variable *> unchanged;
  const Predicate *permission = nullptr; ///< `B_a(box, parameter;)`, if it is `permbased`.
  const Predicate *dispenser = nullptr;  ///< `B_a_dispenser(box, used)`, if that has a parameter.
};

/// `preserved_by action(parameters) { steps }`
struct Preservation {
  Range range;
  std::vector<const Variable *> parameters;
  const Stmt *steps = nullptr; ///< Null if it is left out.
};

/// What a thread may go on believing about a box, whatever the others do.
struct HandlePredicate {
  const BoxClass *owner = nullptr;
  const Predicate *predicate = nullptr; ///< `p(handle; box, parameters)`
  std::vector<const Variable *> parameters;
  /// The one that it extends, whose parameters are the first of its own.
  const HandlePredicate *base = nullptr;
  const Assertion *invariant = nullptr; ///< Null for `B_handle`, which says nothing.
  std::vector<Preservation> proofs;     ///< One for each action.
};

struct BoxClass {
  const Predicate *predicate = nullptr; ///< `B(box; parameters)`
  unsigned position = 0;                ///< As a function's.
  /// Every action may also change nothing, and leaves alone what it does not mention.
  bool isFramed = false;
  const Variable *self = nullptr; ///< `this`
  const Variable *actionHandles = nullptr;
  const Variable *predicateHandle = nullptr;
  std::vector<const Variable *> parameters;
  const Assertion *invariant = nullptr;
  /// A box's state: the parameters, and then what the invariant binds.
  std::vector<const Variable *> variables;
  std::vector<const Variable *> oldVariables; ///< `old_x`, for each of those.
  std::vector<Action> actions;
};

} // namespace geist::ir
