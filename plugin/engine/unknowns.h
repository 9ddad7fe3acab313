#pragma once

#include "engine/context.h"

namespace geist::engine {

/// Whether an assertion may give this variable its value: the argument that a `close` or a call
/// leaves open. A body's own variable without a value has had its declaration skipped.
inline bool isLeftOpen(const Context &context, const ir::Variable *variable, const Frame &frame) {
  if (!variable || !variable->isGhost || frame.values.contains(variable))
    return false;
  // Only inside a contract or a predicate do the names come from another frame than the state's.
  const State any;
  return &context.namingFrame(any) != &any.frame;
}

} // namespace geist::engine
