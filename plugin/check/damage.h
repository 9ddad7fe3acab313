#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSet.h"

namespace geist::check {

/// A declaration, by the address of its node.
using Entity = const void *;

/// What is malformed or unsupported, has been reported, and must not reach the engine.
class Damage {
public:
  /// Also breaks whatever depends on it, now or later.
  void markBroken(Entity entity);
  void addDependencies(Entity user, llvm::ArrayRef<Entity> used);
  [[nodiscard]] bool isBroken(Entity entity) const { return broken.contains(entity); }

  /// A word in a declaration that could not be read, and so perhaps a name that it declares.
  void addLostWord(llvm::StringRef word) {
    if (!word.empty())
      lostWords.insert(word);
  }
  /// Whether such a declaration may have declared `name`, or something that it derives from.
  [[nodiscard]] bool isLost(llvm::StringRef name) const;

private:
  llvm::DenseSet<Entity> broken;
  llvm::DenseMap<Entity, llvm::SmallVector<Entity, 4>> users;
  llvm::StringSet<> lostWords;
};

} // namespace geist::check
