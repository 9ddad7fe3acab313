#include "check/damage.h"

namespace geist::check {

void Damage::markBroken(Entity entity) {
  llvm::SmallVector<Entity> pending{entity};
  while (!pending.empty())
    if (const Entity next = pending.pop_back_val(); broken.insert(next).second)
      pending.append(users.lookup(next));
}

void Damage::addDependencies(Entity user, llvm::ArrayRef<Entity> used) {
  for (const Entity entity : used) {
    users[entity].push_back(user);
    if (isBroken(entity))
      markBroken(user);
  }
}

bool Damage::isLost(llvm::StringRef name) const {
  return lostWords.contains(name) || lostWords.contains(name.rsplit('_').first) ||
         (name.consume_front("is_") && lostWords.contains(name));
}

} // namespace geist::check
