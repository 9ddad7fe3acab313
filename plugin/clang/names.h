#pragma once

#include "clang/lower_types.h"

#include "llvm/ADT/StringMap.h"

namespace geist::frontend {

/// The program's variables and functions, lowered on first use. It keeps an index of its own,
/// because a lookup through Clang can declare a builtin.
class Names final : public check::RealNames {
public:
  Names(Unit &unit, TypeLowering &types) : unit(unit), types(types) {}

  /// Makes a declaration at file scope, and the tags and enumerators in it, known by name.
  void index(const clang::Decl &declaration);

  const ir::Type *typedefNamed(llvm::StringRef name) override;
  const ir::Type *tagNamed(llvm::StringRef name) override;
  ir::Variable *globalNamed(llvm::StringRef name) override;
  ir::Function *functionNamed(llvm::StringRef name) override;
  std::optional<std::string> enumeratorNamed(llvm::StringRef name) override;

  [[nodiscard]] bool hidesFileScopeType(const clang::Decl &local) const;
  /// Whether the C code uses the function or variable of this name.
  [[nodiscard]] bool isReferenced(llvm::StringRef name) const;

  /// A global, local or parameter. A global's initializer is left to the caller.
  ir::Variable &variable(const clang::VarDecl &declaration);
  ir::Function &function(const clang::FunctionDecl &declaration);
  /// For `stdin`, `stdout` and `stderr`: the library function that stands for reading it.
  const ir::Function *streamFunction(const clang::ValueDecl &declaration);

  /// The local that stands for `errno` in every function. Null unless the file uses it.
  const ir::Variable *errorNumber();

  /// Of a function or a function typedef, with the clauses left empty.
  check::Signature signature(const clang::NamedDecl &name, const clang::FunctionType &type,
                             llvm::ArrayRef<clang::ParmVarDecl *> parameters);
  check::Signature signature(const clang::FunctionDecl &function);

  /// Offers `extern` contracts to the functions that have been lowered since the last call.
  void attachExternContracts();
  /// Lowers every function and stream that a system header declares.
  void mentionLibrary();

private:
  template <class Declaration> const Declaration *lookup(llvm::StringRef name) const {
    return dyn_cast_or_null<Declaration>(ordinary.lookup(name));
  }
  const ir::Type *variableType(const clang::VarDecl &declaration);
  ir::Function &newFunction(const clang::ValueDecl &declaration);

  Unit &unit;
  TypeLowering &types;
  llvm::StringMap<const clang::NamedDecl *> ordinary;
  llvm::StringMap<const clang::TagDecl *> tags;
  llvm::DenseMap<const clang::Decl *, ir::Variable *> variables;
  llvm::DenseMap<const clang::Decl *, ir::Function *> functions;
  std::deque<const clang::ValueDecl *> newFunctions;
  const ir::Variable *errnoVariable = nullptr;
};

} // namespace geist::frontend
