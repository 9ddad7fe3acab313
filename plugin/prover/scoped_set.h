#pragma once

#include "llvm/ADT/SetVector.h"

#include <vector>

namespace geist::prover {

/// A set in order of insertion. Leaving a scope removes what was inserted in it.
template <typename Element> class ScopedSet {
public:
  bool insert(Element element) { return members.insert(element); }
  [[nodiscard]] bool contains(Element element) const { return members.contains(element); }
  [[nodiscard]] llvm::ArrayRef<Element> elements() const { return members.getArrayRef(); }

  void push() { marks.push_back(members.size()); }
  void pop(unsigned scopes) {
    const size_t remaining = marks.size() - scopes;
    while (members.size() > marks[remaining])
      members.pop_back();
    marks.resize(remaining);
  }

private:
  llvm::SetVector<Element> members;
  std::vector<size_t> marks;
};

} // namespace geist::prover
