#pragma once

#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"

namespace geist::frontend {

/// A call as the program wrote it, before one of glibc's macros made something else of it.
struct WrittenCall {
  llvm::StringRef name;
  llvm::SmallVector<const clang::Expr *, 4> arguments;
  bool isOfCtype = false;
};

/// Empty unless the expression is what such a macro expands to: the table look-up of `isdigit` or
/// `tolower`, or the `__printf_chk` of `_FORTIFY_SOURCE`.
std::optional<WrittenCall> writtenCall(const clang::Expr &expression, const clang::ASTContext &ast);

/// Whether the expression is `errno`, which is `*__errno_location()`.
bool isErrno(const clang::Expr &expression, const clang::ASTContext &ast);

/// Whether C lets a call in the same expression run either before or after this use of `errno`.
bool racesWithCall(const clang::Expr &use, const clang::ASTContext &ast);

} // namespace geist::frontend
