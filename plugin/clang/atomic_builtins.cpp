#include "clang/atomic_builtins.h"

#include "llvm/ADT/StringSwitch.h"

namespace geist::frontend {
namespace {

using Action = ir::AtomicOperation::Action;
using Yield = ir::AtomicOperation::Yield;
using Found = std::optional<AtomicBuiltin>;
using enum AtomicBuiltin::Role;

/// `before` OP, which yields the old value, or OP `after`, which yields the new one.
Found fetchAndModify(llvm::StringRef name, llvm::StringRef before, llvm::StringRef after,
                     llvm::SmallVector<AtomicBuiltin::Role, 5> roles) {
  const bool yieldsOld = name.consume_front(before);
  if (!yieldsOld && !name.consume_back(after))
    return std::nullopt;
  const auto action = llvm::StringSwitch<std::optional<Action>>(name)
                          .Case("add", Action::Add)
                          .Case("sub", Action::Subtract)
                          .Case("and", Action::BitAnd)
                          .Case("or", Action::BitOr)
                          .Case("xor", Action::BitXor)
                          .Case("nand", Action::BitNand)
                          .Case("min", Action::Minimum)
                          .Case("max", Action::Maximum)
                          .Default(std::nullopt);
  if (!action)
    return std::nullopt;
  return AtomicBuiltin{*action, yieldsOld ? Yield::Old : Yield::New, std::move(roles)};
}

AtomicBuiltin plain(Action action, llvm::SmallVector<AtomicBuiltin::Role, 5> roles,
                    const char *barrier = nullptr) {
  return {action, action == Action::CompareExchange ? Yield::Success : Yield::Old, std::move(roles),
          barrier};
}

Found standard(llvm::StringRef name) {
  return llvm::StringSwitch<Found>(name)
      .Case("load", plain(Action::Load, {Order}))
      .Case("store", plain(Action::Store, {Value, Order}))
      .Case("exchange", plain(Action::Exchange, {Value, Order}))
      .Case("compare_exchange_strong",
            plain(Action::CompareExchange, {ExpectedAddress, Value, Order, FailureOrder}))
      .Case("compare_exchange_weak", plain(Action::CompareExchange, {ExpectedAddress, Value, Order,
                                                                     FailureOrder, AlwaysWeak}))
      .Default(fetchAndModify(name, "fetch_", "_fetch", {Value, Order}));
}

Found gnu(llvm::StringRef name) {
  return llvm::StringSwitch<Found>(name)
      .Case("load_n", plain(Action::Load, {Order}))
      .Case("load", plain(Action::Load, {ResultAddress, Order}))
      .Case("store_n", plain(Action::Store, {Value, Order}))
      .Case("store", plain(Action::Store, {ValueAddress, Order}))
      .Case("exchange_n", plain(Action::Exchange, {Value, Order}))
      .Case("exchange", plain(Action::Exchange, {ValueAddress, ResultAddress, Order}))
      .Case("compare_exchange_n",
            plain(Action::CompareExchange, {ExpectedAddress, Value, IsWeak, Order, FailureOrder}))
      .Case("compare_exchange", plain(Action::CompareExchange,
                                      {ExpectedAddress, ValueAddress, IsWeak, Order, FailureOrder}))
      .Case("test_and_set", plain(Action::Exchange, {Order, One}))
      .Case("clear", plain(Action::Store, {Order, Zero}))
      .Default(fetchAndModify(name, "fetch_", "_fetch", {Value, Order}));
}

Found legacy(llvm::StringRef name) {
  return llvm::StringSwitch<Found>(name)
      .Case("bool_compare_and_swap", plain(Action::CompareExchange, {Expected, Value}))
      .Case("val_compare_and_swap",
            AtomicBuiltin{Action::CompareExchange, Yield::Old, {Expected, Value}})
      .Case("swap", plain(Action::Exchange, {Value}))
      .Case("lock_test_and_set", plain(Action::Exchange, {Value}, "an acquire"))
      .Case("lock_release", plain(Action::Store, {Zero}, "a release"))
      .Default(fetchAndModify(name, "fetch_and_", "_and_fetch", {Value}));
}

} // namespace

std::optional<AtomicBuiltin> atomicBuiltinNamed(llvm::StringRef name) {
  if (name.consume_front("__c11_atomic_"))
    return standard(name);
  if (name.consume_front("__atomic_"))
    return gnu(name);
  return name.consume_front("__sync_") ? legacy(name) : std::nullopt;
}

} // namespace geist::frontend
