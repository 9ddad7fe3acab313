#pragma once

#include "clang/capture.h"

namespace clang {
class ASTContext;
} // namespace clang

namespace geist::frontend {

/// Fills `program` from the AST and the annotations. Returns what is wrong with them.
std::vector<report::Failure> lower(const clang::ASTContext &ast, Captured &captured,
                                   bool proveLibrary, ir::Program &program);

} // namespace geist::frontend
