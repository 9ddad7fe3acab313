#include "clang/truncating.h"

#include "clang/AST/Expr.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/SetVector.h"

namespace geist::frontend {
namespace {

using clang::SourceLocation;

bool isOneOperation(const clang::Stmt &node) {
  if (!isa<clang::ParenExpr, clang::CStyleCastExpr>(node))
    return false;
  const clang::Expr *bare = cast<clang::Expr>(node).IgnoreParens();
  if (const auto *binary = dyn_cast<clang::BinaryOperator>(bare))
    return binary->isAdditiveOp() || binary->isMultiplicativeOp() || binary->isShiftOp() ||
           binary->isBitwiseOp() || binary->isCompoundAssignmentOp();
  if (const auto *unary = dyn_cast<clang::UnaryOperator>(bare))
    return unary->isIncrementDecrementOp() || unary->getOpcode() == clang::UO_Minus ||
           unary->getOpcode() == clang::UO_Not;
  return isa<clang::CStyleCastExpr>(bare) && !bare->getType()->isVoidType();
}

bool startsWithOneOperation(const clang::Stmt &root, SourceLocation start) {
  const clang::Stmt *node = &root;
  while (!isOneOperation(*node)) {
    if (isa<clang::ParenExpr>(node) || node->children().empty() || !*node->child_begin())
      return false;
    node = *node->child_begin();
  }
  return node->getBeginLoc() == start;
}

/// A place in a file that a token comes from, and whether that is a macro's name and not the token.
using Origin = std::pair<SourceLocation, unsigned>;

llvm::SmallVector<Origin, 2> originsOf(SourceLocation token, const clang::SourceManager &sources) {
  llvm::SmallSetVector<Origin, 4> seen;
  seen.insert({token, 0});
  llvm::SmallVector<Origin, 2> origins;
  for (size_t i = 0; i < seen.size(); ++i) {
    const auto [location, isMacroName] = seen[i];
    if (location.isFileID()) {
      origins.push_back(seen[i]);
      continue;
    }
    seen.insert({sources.getImmediateSpellingLoc(location), isMacroName});
    if (SourceLocation use; sources.isAtStartOfImmediateMacroExpansion(location, &use))
      seen.insert({use, 1});
  }
  return origins;
}

} // namespace

Truncation takeTruncation(Unit &unit, const clang::Stmt &node) {
  if (!unit.annotations.hasTruncating())
    return Truncation::None;
  const SourceLocation start = node.getBeginLoc();
  Truncation found = Truncation::None;
  for (const auto &[location, isMacroName] : originsOf(start, unit.ast.getSourceManager())) {
    if (!unit.annotations.takeTruncating(location))
      continue;
    // Nobody can mark the parts of a macro from where it is used.
    if (isMacroName != 0 || !startsWithOneOperation(node, start))
      return Truncation::Whole;
    if (isOneOperation(node))
      found = Truncation::Operation;
  }
  return found;
}

} // namespace geist::frontend
