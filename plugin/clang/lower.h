#pragma once

#include "clang/capture.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace geist::frontend {

/// Fills `program` from the AST and the annotations. Returns what is wrong with them.
/// `hasCommons` stands for -fcommon.
std::vector<report::Failure> lower(const clang::ASTContext &ast, Captured &captured,
                                   bool proveLibrary, bool hasCommons, ir::Program &program);

} // namespace geist::frontend
