#pragma once

#include "check/checker.h"
#include "check/damage.h"
#include "check/upcasts.h"
#include "syntax/parser.h"

#include "llvm/ADT/StringMap.h"

#include <map>

namespace geist::check {

struct TypeName {
  const syntax::Decl *declaration = nullptr;
  ir::Inductive *inductive = nullptr;
  const ir::Type *type = nullptr; ///< Of an abstract type, or of a typedef once it is checked.
  ir::FunctionType *lemmaType = nullptr;
};

struct Lemma {
  ir::Function *function = nullptr;
  /// The one with the contract comes first: the definition, or else the first prototype.
  llvm::SmallVector<const syntax::Decl *, 2> declarations;
  bool isChecked = false;
};

/// The ghost names of the library, or those of the program.
struct Layer {
  llvm::StringMap<TypeName> types;
  llvm::StringMap<ir::PureFunction *> functions;
  llvm::StringMap<Lemma> lemmas;
  llvm::StringMap<ir::Predicate *> predicates;
  llvm::StringMap<llvm::SmallVector<const syntax::Decl *, 1>> externs;
  /// Names that nothing mentions, and that serve only as suggestions.
  std::vector<llvm::StringRef> unreadTypes;
  std::vector<llvm::StringRef> unreadValues;
};

/// What is known at file scope.
struct Environment {
  Environment(ir::Program &program, RealNames &real, report::Failures &failures, bool proveLibrary);

  Layer &layerOf(const syntax::Decl &declaration) {
    return declaration.isFromLibrary ? library : own;
  }
  /// `list<argument>` or `option<argument>`. Invalid if the library has no such type.
  const ir::Type *libraryType(llvm::StringRef name, const ir::Type *argument);
  /// `box` or `handle`.
  [[nodiscard]] const ir::Type *libraryType(llvm::StringRef name) const;
  /// A predicate that comes with `owner` and never has a body.
  ir::Predicate *generatePredicate(const syntax::Decl &owner, const syntax::Name &name,
                                   TypeList parameters, std::optional<unsigned> inputs);
  void reportDuplicate(const syntax::Name &name, Range earlier);

  ir::Program &program;
  ir::Types &types;
  RealNames &real;
  report::Failures &failures;
  const bool proveLibrary;
  /// The type of what is malformed. It agrees with every type, so that errors do not cascade.
  const ir::Type *const invalid;
  syntax::Parser parser;
  Damage damage;
  Upcasts upcasts;

  Layer library;
  Layer own;
  llvm::StringMap<ir::FunctionType *> functionTypes;
  llvm::StringMap<const ir::PureFunction *> modules;
  llvm::StringMap<const ir::Predicate *> fieldViews;
  llvm::StringMap<const ir::Type *> undeclaredStructs;
  llvm::DenseSet<const ir::Predicate *> predicateConstructors;
  llvm::DenseSet<const ir::Predicate *> redefinedPredicates;
  /// The fixpoint that stands for a predicate constructor where it lacks some of its arguments.
  llvm::DenseMap<const ir::Predicate *, const ir::PureFunction *> curriedConstructors;
  /// The parameter types of each instance that narrows an `any`, by its family and functions.
  std::map<std::pair<const ir::Predicate *, std::vector<const ir::Function *>>, TypeList>
      narrowedInstances;
  llvm::DenseSet<const ir::Predicate *> generatedPredicates;
  llvm::DenseMap<const ir::Predicate *, const ir::BoxClass *> boxClasses;
  llvm::DenseMap<const ir::Predicate *, const ir::HandlePredicate *> handlePredicates;
};

} // namespace geist::check
