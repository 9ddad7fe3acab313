#pragma once

// The statements that share state between threads.

#include "ir/box.h"

namespace geist::ir {

/// A handle that a statement gives out. With a `condition`, it is one of two others.
struct HandleGrant {
  Range range;
  const HandlePredicate *predicate = nullptr;
  const Expr *identifier = nullptr;   ///< Null for a new one.
  const Variable *variable = nullptr; ///< Names a new identifier.
  bool isCertified = false;           ///< It comes with `is_handle`.
  std::vector<const Expr *> arguments = {};
  const Expr *condition = nullptr;
  const HandleGrant *whenTrue = nullptr;
  const HandleGrant *whenFalse = nullptr; ///< Null for none.
};

/// A box chunk and some of its handles, which a statement consumes. Each assertion is an Instance.
struct BoxChunks {
  struct Handle {
    const HandlePredicate *predicate;
    const Assertion *chunk;
  };
  const BoxClass *type = nullptr;
  const Assertion *box = nullptr;
  const Variable *identifier = nullptr; ///< Stands for the box in the handles.
  std::vector<Handle> handles;
};

/// `create_box variable = B(arguments) above ... below ... and_handle ...;`
struct CreateBox {
  const BoxClass *type = nullptr;
  const Variable *variable = nullptr;
  std::vector<const Expr *> arguments;
  std::vector<const Expr *> above;
  std::vector<const Expr *> below;
  std::vector<const HandleGrant *> handles;
};

struct DisposeBox {
  BoxChunks chunks;
};

/// What runs while an invariant is open. It is no scope: C sees its declarations afterwards.
struct Opening {
  std::vector<const Stmt *> statements;
  Range end;
  /// Nothing else can be open in this thread.
  bool isOutermost = false;
};

struct PerformAction {
  BoxChunks chunks;
  const Action *action = nullptr; ///< Null if nothing may change.
  Range actionRange;
  std::vector<const Expr *> arguments;
  Opening opening;
  std::optional<std::vector<const Expr *>> newArguments;
  std::vector<const HandleGrant *> handles;
};

/// `atomically (invariant) { ... }`
struct Atomically {
  const Assertion *space = nullptr; ///< An Instance of `atomic_space` or `atomic_space_at`.
  Opening opening;
};

/// `step();`, the place of the atomic step that an opening is attached to.
struct TakeStep {
  const Variable *result = nullptr; ///< Null for `void`.
};

/// `with_update (variables) { statements }`, attached to a call whose contract has `updates`.
struct ClientUpdate {
  std::vector<const Variable *> variables;
  std::vector<const Stmt *> statements;
};

/// `resolve_prophecy(prophecy, value)`
struct ResolveProphecy {
  const Variable *prophecy = nullptr;
  const Variable *isOpen = nullptr;
  const Expr *closing = nullptr; ///< `isOpen = false`
  const Expr *value = nullptr;   ///< Depends on nothing that is ghost.
};

} // namespace geist::ir
