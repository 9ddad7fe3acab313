#pragma once

#include "clang/AST/ASTContext.h"

namespace geist::frontend {

/// Whether an object of the type is not `const`, but has a member that is, at any depth.
bool isPartlyConst(clang::QualType type, const clang::ASTContext &ast);

} // namespace geist::frontend
