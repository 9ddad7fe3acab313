#pragma once

#include "ir/atomic.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <optional>

namespace geist::frontend {

/// The meaning of a `__c11_atomic`, `__atomic` or `__sync` builtin that accesses memory.
struct AtomicBuiltin {
  enum class Role : uint8_t {
    Value,
    ValueAddress,
    Expected,
    ExpectedAddress,
    ResultAddress,
    IsWeak,
    Order,
    FailureOrder,
    // The builtin implies these, and has no argument for them.
    AlwaysWeak,
    Zero,
    One
  };

  ir::AtomicOperation::Action action;
  ir::AtomicOperation::Yield yields = ir::AtomicOperation::Yield::Old;
  /// The operands after the object's address, as they are written.
  llvm::SmallVector<Role, 5> roles = {};
  /// If it has a fixed order that is weaker than sequential consistency: "an acquire", "a release".
  const char *barrier = nullptr;
};

std::optional<AtomicBuiltin> atomicBuiltinNamed(llvm::StringRef name);

} // namespace geist::frontend
