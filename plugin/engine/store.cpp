#include "engine/store.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// While the older values are shared, folding changes into them takes a copy.
constexpr size_t mostChanges = 16;
constexpr size_t mostChangesWhileShared = 48;

} // namespace

prover::Term Store::lookup(Key variable) const {
  for (const auto &[changed, value] : changes)
    if (changed == variable)
      return value;
  return older ? older->lookup(variable) : nullptr;
}

void Store::set(Key variable, prover::Term value) {
  for (auto &[changed, held] : changes)
    if (changed == variable) {
      held = value;
      return;
    }
  changes.emplace_back(variable, value);
  if (changes.size() > (older.use_count() == 1 ? mostChanges : mostChangesWhileShared))
    foldChanges();
}

void Store::foldChanges() {
  if (older.use_count() != 1)
    older = older ? std::make_shared<Map>(*older) : std::make_shared<Map>();
  for (const auto &[variable, value] : changes)
    if (value)
      (*older)[variable] = value;
    else
      older->erase(variable);
  changes.clear();
}

void Store::forEach(llvm::function_ref<void(Key, prover::Term)> visit) const {
  for (const auto &[variable, value] : changes)
    if (value)
      visit(variable, value);
  if (older)
    for (const auto &[variable, value] : *older)
      if (!llvm::is_contained(llvm::make_first_range(changes), variable))
        visit(variable, value);
}

llvm::SmallVector<Store::Key, 4> Store::differences(const Store &other) const {
  llvm::SmallVector<Key, 4> found;
  const auto compare = [&](Key variable, prover::Term) {
    if (lookup(variable) != other.lookup(variable))
      found.push_back(variable);
  };
  for (const Store *side : {this, &other}) {
    for (const auto &[variable, value] : side->changes)
      compare(variable, value);
    if (older != other.older)
      side->forEach(compare);
  }
  llvm::sort(found, [](Key left, Key right) {
    return std::tie(left->range.first.raw, left->name, left) <
           std::tie(right->range.first.raw, right->name, right);
  });
  found.erase(llvm::unique(found), found.end());
  return found;
}

} // namespace geist::engine
