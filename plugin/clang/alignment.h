#pragma once

#include "clang/AST/Expr.h"

namespace geist::frontend {

/// Whether the object is in a packed struct, at a place that its own type does not allow. Clang
/// minds that where the member is named, but takes any pointer to be aligned.
bool mayBeMisaligned(const clang::Expr &object, const clang::ASTContext &ast);

/// Whether packing may split an atomic in the field over two words.
bool hasMisalignedAtomic(const clang::FieldDecl *field);

} // namespace geist::frontend
