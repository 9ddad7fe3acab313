#pragma once

// The types of <pthread.h>, whose insides belong to the C library.

#include "ir/declaration.h"
#include "clang/source.h"

#include "clang/AST/Expr.h"

namespace geist::frontend {

/// The name of such a type, as in "pthread_mutex_t". Empty for any other.
llvm::StringRef opaqueName(clang::QualType type, Source source);

/// The Opaque type that a copy of an object of `type` would copy, or else null.
const ir::Type *opaquePart(const ir::Type *type);

enum class OpaqueInitializer : uint8_t {
  Standard, ///< The type's own macro, such as PTHREAD_MUTEX_INITIALIZER.
  Zeros,    ///< As in `{0}`, to which POSIX gives no meaning.
  Other
};

OpaqueInitializer classifyInitializer(const clang::InitListExpr &list, const ir::Type &type,
                                      const clang::ASTContext &ast);

} // namespace geist::frontend
