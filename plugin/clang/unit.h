#pragma once

#include "clang/annotations.h"

#include "clang/AST/ASTContext.h"

namespace geist::frontend {

/// What every part of lowering works on. The AST is only read.
struct Unit {
  const clang::ASTContext &ast;
  Source source;
  ir::Program &program;
  Annotations &annotations;
  report::Failures &failures;
  check::Checker &checker;
};

/// Declarations that no annotation can come between: those that share their specifiers, as in
/// `struct s { ... } a, b;`, or that come from one macro.
struct DeclarationGroup {
  clang::SourceRange extent;
  llvm::SmallVector<const clang::Decl *, 1> members;
};

/// What the source declares directly in `context`, in order.
std::vector<DeclarationGroup> groupDeclarations(const clang::DeclContext &context, Source source);

} // namespace geist::frontend
