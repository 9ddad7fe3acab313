#include "clang/purity.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/Expr.h"
#include "clang/Basic/SourceManager.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::Expr;
using clang::FunctionDecl;
using clang::Stmt;

enum class Purity : uint8_t { None, Pure, Const };

Purity purityOf(const FunctionDecl &function) {
  Purity purity = Purity::None;
  for (const FunctionDecl *declaration : function.redecls()) {
    if (declaration->hasAttr<clang::ConstAttr>())
      return Purity::Const;
    if (declaration->hasAttr<clang::PureAttr>())
      purity = Purity::Pure;
  }
  return purity;
}

std::vector<const Stmt *> nodesOf(const Stmt &root) {
  std::vector<const Stmt *> nodes{&root};
  for (size_t i = 0; i < nodes.size(); ++i)
    llvm::copy_if(nodes[i]->children(), std::back_inserter(nodes),
                  [](const Stmt *child) { return child != nullptr; });
  return nodes;
}

/// The object that the place is a member or an element of. The proof keeps indices in bounds.
const Expr &outermost(const Expr &place) {
  const Expr &bare = *place.IgnoreParens();
  if (const auto *member = dyn_cast<clang::MemberExpr>(&bare); member && !member->isArrow())
    return outermost(*member->getBase());
  const auto *element = dyn_cast<clang::ArraySubscriptExpr>(&bare);
  const auto *decay = element ? dyn_cast<clang::ImplicitCastExpr>(element->getBase()) : nullptr;
  return decay && decay->getCastKind() == clang::CK_ArrayToPointerDecay
             ? outermost(*decay->getSubExpr())
             : bare;
}

const clang::VarDecl *variableAround(const Expr &place) {
  const auto *name = dyn_cast<clang::DeclRefExpr>(&outermost(place));
  return name ? dyn_cast<clang::VarDecl>(name->getDecl()) : nullptr;
}

bool isLocal(const Expr &place) {
  const clang::VarDecl *variable = variableAround(place);
  return variable && variable->hasLocalStorage();
}

bool isConstant(const Expr &place, const clang::ASTContext &ast) {
  const clang::VarDecl *variable = variableAround(place);
  return variable ? variable->getType().isConstant(ast)
                  : isa<clang::StringLiteral>(outermost(place));
}

const Expr *placeWrittenBy(const Stmt &node) {
  if (const auto *binary = dyn_cast<clang::BinaryOperator>(&node))
    return binary->isAssignmentOp() ? binary->getLHS() : nullptr;
  const auto *unary = dyn_cast<clang::UnaryOperator>(&node);
  return unary && unary->isIncrementDecrementOp() ? unary->getSubExpr() : nullptr;
}

/// The call in the system's `assert`, which the proof shows not to happen.
bool isAssertFailure(const clang::CallExpr &call, const clang::ASTContext &ast) {
  const FunctionDecl *callee = call.getDirectCallee();
  return callee && callee->getName() == "__assert_fail" &&
         ast.getSourceManager().isInSystemMacro(call.getBeginLoc());
}

/// What the node does that such a function may not.
Obstacle effectOf(const Stmt &node, Purity purity, const clang::ASTContext &ast) {
  const auto *value = dyn_cast<Expr>(&node);
  if (isa<clang::AtomicExpr>(node) || (value && value->getType()->isAtomicType()))
    return "has an atomic operation";
  if (isa<clang::VAArgExpr>(node))
    return "reads further arguments";
  if (const Expr *place = placeWrittenBy(node); place && !isLocal(*place))
    return "writes more than its own variables";
  if (const auto *read = dyn_cast<clang::CastExpr>(&node);
      read && read->getCastKind() == clang::CK_LValueToRValue && purity == Purity::Const &&
      !isLocal(*read->getSubExpr()) && !isConstant(*read->getSubExpr(), ast))
    return "reads more than its own variables and constants";
  const auto *call = dyn_cast<clang::CallExpr>(&node);
  if (!call || isAssertFailure(*call, ast))
    return std::nullopt;
  const FunctionDecl *callee = call->getDirectCallee();
  if (!callee)
    return "calls through a pointer";
  if (purityOf(*callee) < purity || callee->isNoReturn())
    return fmt::format("calls '{}' without that attribute", callee->getName().str());
  return std::nullopt;
}

} // namespace

Obstacle obstacleInPurity(const FunctionDecl &function) {
  const Purity purity = purityOf(function);
  if (purity == Purity::None)
    return std::nullopt;
  const auto obstacle = [&](const std::string &reason) {
    return fmt::format("the attribute '{}' on a function that {}",
                       purity == Purity::Const ? "const" : "pure", reason);
  };
  const Stmt *body = function.getBody();
  if (!body)
    return obstacle("is defined in another file");
  for (const Stmt *node : nodesOf(*body))
    if (const Obstacle effect = effectOf(*node, purity, function.getASTContext()))
      return obstacle(*effect);
  return std::nullopt;
}

bool needsTerminationProof(const FunctionDecl &definition) {
  return purityOf(definition) != Purity::None &&
         llvm::any_of(nodesOf(*definition.getBody()), [](const Stmt *node) {
           const auto *call = dyn_cast<clang::CallExpr>(node);
           const FunctionDecl *callee = call ? call->getDirectCallee() : nullptr;
           return (callee && callee->hasBody()) ||
                  isa<clang::WhileStmt, clang::DoStmt, clang::ForStmt, clang::GotoStmt>(node);
         });
}

} // namespace geist::frontend
