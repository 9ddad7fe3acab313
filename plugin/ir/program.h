#pragma once

#include "ir/declaration.h"

#include "llvm/Support/Allocator.h"

#include <map>
#include <memory>

namespace geist::ir {

/// One translation unit with the library that it uses. Owns every node.
class Program {
public:
  explicit Program(Target target) : types(target) {}
  ~Program();
  Program(const Program &) = delete;
  Program &operator=(const Program &) = delete;

  template <class Node> Node *make(Node node = {}) {
    Node *made = new (arena.Allocate<Node>()) Node(std::move(node));
    last = new (arena.Allocate<Owned>())
        Owned{last, made, [](void *owned) { static_cast<Node *>(owned)->~Node(); }};
    return made;
  }

  Types types;
  /// Every lemma, and every C function that is defined outside system headers or is mentioned.
  std::vector<const Function *> functions;
  /// The globals that this file defines.
  std::vector<const Variable *> globals;
  /// The tracked fields.
  std::vector<const Tracking *> trackings;
  /// What annotations call this file in `module(name, ...)`.
  std::string moduleName;
  /// The integer constants that stand for this file, and for those whose globals it hands out.
  const PureFunction *module = nullptr;
  std::vector<const PureFunction *> importedModules;

  /// The prelude's declarations by name, whatever the program calls its own.
  /// It has those that `isRequired` names, and others only if the program uses them.
  struct Prelude {
    /// Whether the engine may look `name` up although no annotation mentions it.
    static bool isRequired(std::string_view name);
    /// The first such name that it lacks, or else empty.
    [[nodiscard]] std::string_view firstMissing() const;

    std::map<std::string, const PureFunction *, std::less<>> functions;
    std::map<std::string, const Predicate *, std::less<>> predicates;
  } prelude;

private:
  struct Owned {
    Owned *previous;
    void *node;
    void (*destroy)(void *);
  };

  llvm::BumpPtrAllocator arena;
  Owned *last = nullptr;
};

} // namespace geist::ir
