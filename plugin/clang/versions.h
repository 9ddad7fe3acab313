// What differs between the versions of Clang that Geist builds against, 19 and 22.
#pragma once

#include "clang/AST/ASTContext.h"
#include "clang/AST/Decl.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/Stmt.h"
#include "llvm/Config/llvm-config.h"

namespace geist::frontend {

inline unsigned bitWidthOf(const clang::FieldDecl &field) {
#if LLVM_VERSION_MAJOR >= 20
  return field.getBitWidthValue();
#else
  return field.getBitWidthValue(field.getASTContext());
#endif
}

/// Whether it is C2y's `break name;` or `continue name;`, which may leave an outer loop.
inline bool namesItsLoop([[maybe_unused]] const clang::Stmt &jump) {
#if LLVM_VERSION_MAJOR >= 22
  return llvm::cast<clang::LoopControlStmt>(jump).hasLabelTarget();
#else
  return false;
#endif
}

/// Clang 22 puts the struct of `f().member` in a temporary object, and marks where that ends.
/// Gives the operand of such a node, or else null. Nothing can form a pointer to the object.
inline const clang::Expr *insideTemporary(const clang::Expr &expression) {
  if (const auto *temporary = llvm::dyn_cast<clang::MaterializeTemporaryExpr>(&expression))
    return temporary->getSubExpr();
  const auto *end = llvm::dyn_cast<clang::ExprWithCleanups>(&expression);
  return end && end->getNumObjects() == 0 && !end->cleanupsHaveSideEffects() ? end->getSubExpr()
                                                                             : nullptr;
}

/// Clang 22 has this for a `TypeDecl`, but not for its subclasses.
inline clang::QualType typeDeclaredBy(const clang::TypeDecl &declaration) {
  return declaration.getASTContext().getTypeDeclType(&declaration);
}

} // namespace geist::frontend
