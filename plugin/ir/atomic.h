#pragma once

#include <cstdint>
#include <string>

namespace geist::ir {

/// As `__ATOMIC_RELAXED` and its kin number them.
enum class MemoryOrder : uint8_t { Relaxed, Consume, Acquire, Release, AcquireRelease, Sequential };

/// One indivisible access to the place that is an expression's first operand.
struct AtomicOperation {
  /// Those after Formula combine the old value with the operand `value`. They wrap.
  enum class Action : uint8_t {
    Load,
    Store,
    Exchange,
    CompareExchange,
    Formula, ///< That of an Update.
    Add,
    Subtract,
    BitAnd,
    BitOr,
    BitXor,
    BitNand,
    Minimum,
    Maximum
  };
  enum class Yield : uint8_t { Old, New, Success };

  Action action = Action::Load;
  Yield yields = Yield::Old;
  std::string name = {}; ///< Empty for an operator.

  // Indices of operands, or 0 where there is none. `value` and `expected` may be places.
  unsigned value = 0;
  unsigned expected = 0; ///< If it is a place, a failure writes the old value there.
  unsigned isWeak = 0;
  unsigned result = 0; ///< A place that gets the old value.
  unsigned order = 0;
  unsigned failureOrder = 0;

  /// Of a pointer's Add or Subtract: the bytes that a `value` of 1 stands for.
  uint64_t stride = 1;
  /// If not empty, why it is modelled only on memory that no other thread uses.
  std::string obstacleToSharing = {};
};

} // namespace geist::ir
