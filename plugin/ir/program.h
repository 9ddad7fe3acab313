#pragma once

#include "ir/declaration.h"

#include <memory>

namespace geist::ir {

/// One translation unit with the library that it uses. Owns every node.
class Program {
public:
  explicit Program(Target target) : types(target) {}

  template <class Node> Node *make(Node node = {}) {
    auto owned = std::make_shared<Node>(std::move(node));
    nodes.push_back(owned);
    return owned.get();
  }

  Types types;
  /// Every lemma, and every C function that is defined outside system headers or is mentioned.
  std::vector<const Function *> functions;
  /// The globals that this file defines.
  std::vector<const Variable *> globals;

  /// The prelude's declarations by name, whatever the program calls its own.
  struct Prelude {
    std::map<std::string, const PureFunction *, std::less<>> functions;
    std::map<std::string, const Predicate *, std::less<>> predicates;
  } prelude;

private:
  std::vector<std::shared_ptr<void>> nodes;
};

} // namespace geist::ir
