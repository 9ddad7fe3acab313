#pragma once

#include "ir/declaration.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringRef.h"

namespace geist::check {

struct Lemma;

struct Local {
  llvm::StringRef name;
  const ir::Variable *variable = nullptr;
  ir::Variable *real = nullptr; ///< Set where an annotation may take the variable's address.
  bool isDeclared = false;      ///< By a ghost declaration, and not by a pattern.
  size_t hidden = 0;            ///< One more than the index of the local that this one hides.
  bool isFixed = false;         ///< It may not be assigned.
  const ir::Variable *isOpen = nullptr; ///< Of a prophecy: whether it is yet to be resolved.
};

/// A predicate or a lemma that a function has to itself.
struct LocalDeclaration {
  llvm::StringRef name;
  const ir::Predicate *predicate = nullptr;
  Lemma *lemma = nullptr;
  size_t depth = 0;
};

/// The local variables in scope, real and ghost. A later one hides an earlier one.
class Scopes {
public:
  void enter() { starts.push_back(locals.size()); }
  void leave();
  /// Leaves the scope, and hands all in it but `dropped` to the one around it.
  void dissolve(const ir::Variable *dropped);
  void add(Local local);
  void add(const ir::Variable &variable) { add({variable.name, &variable}); }
  void declare(LocalDeclaration declaration);

  /// The result is valid until the next change. Only the first `limit` locals count.
  [[nodiscard]] const Local *find(llvm::StringRef name, size_t limit = SIZE_MAX) const;
  [[nodiscard]] const Local *findInInnermost(llvm::StringRef name) const;
  [[nodiscard]] llvm::ArrayRef<Local> all() const { return locals; }
  [[nodiscard]] std::vector<const ir::Variable *> innermost() const;
  [[nodiscard]] const ir::Predicate *findPredicate(llvm::StringRef name) const;
  [[nodiscard]] Lemma *findLemma(llvm::StringRef name) const;

private:
  std::vector<Local> locals;
  std::vector<LocalDeclaration> declarations;
  llvm::SmallVector<size_t, 8> starts{0};
  llvm::SmallDenseMap<llvm::StringRef, size_t, 16> latest; ///< One more than the index.
};

/// A scope that lasts as long as this object.
class Scope {
public:
  explicit Scope(Scopes &scopes) : scopes(scopes) { scopes.enter(); }
  ~Scope() { scopes.leave(); }
  Scope(const Scope &) = delete;
  Scope &operator=(const Scope &) = delete;

private:
  Scopes &scopes;
};

} // namespace geist::check
