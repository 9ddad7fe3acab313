#include "clang/glibc.h"

#include "clang/AST/ParentMapContext.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringSwitch.h"

namespace geist::frontend {
namespace {

using clang::SourceLocation;
using llvm::StringRef;

/// One use of a macro that a system header defines.
struct Expansion {
  StringRef name;
  SourceLocation use;
};

/// The system macro whose own text has the token. Its name is empty if there is none.
Expansion expansionOf(SourceLocation token, const clang::ASTContext &ast) {
  const clang::SourceManager &sources = ast.getSourceManager();
  while (token.isMacroID() && sources.isMacroArgExpansion(token))
    token = sources.getImmediateSpellingLoc(token);
  if (!token.isMacroID() || !sources.isInSystemHeader(sources.getSpellingLoc(token)))
    return {};
  const SourceLocation use = sources.getImmediateExpansionRange(token).getBegin();
  const SourceLocation spelt = sources.getSpellingLoc(use);
  return {{sources.getCharacterData(spelt),
           clang::Lexer::MeasureTokenLength(spelt, sources, ast.getLangOpts())},
          use};
}

/// The name of the system macro that got the token from the macro `helper`.
StringRef userOf(StringRef helper, SourceLocation token, const clang::ASTContext &ast) {
  const Expansion inner = expansionOf(token, ast);
  return inner.name == helper ? expansionOf(inner.use, ast).name : "";
}

/// `isdigit(c)` is `(*__ctype_b_loc())[(int) (c)] & _ISdigit`.
std::optional<WrittenCall> classification(const clang::BinaryOperator &mask,
                                          const clang::ASTContext &ast) {
  const auto *entry = dyn_cast<clang::ArraySubscriptExpr>(mask.getLHS()->IgnoreParenImpCasts());
  const StringRef name = entry ? userOf("__isctype", mask.getOperatorLoc(), ast) : "";
  return name.empty() ? std::nullopt : std::optional(WrittenCall{name, {entry->getIdx()}, true});
}

const clang::CallExpr *findCall(const clang::Stmt &root,
                                llvm::function_ref<bool(const clang::CallExpr &)> isWanted) {
  if (const auto *call = dyn_cast<clang::CallExpr>(&root); call && isWanted(*call))
    return call;
  for (const clang::Stmt *child : root.children())
    if (const clang::CallExpr *call = child ? findCall(*child, isWanted) : nullptr)
      return call;
  return nullptr;
}

/// With optimization, `tolower(c)` is a statement that picks the table or the function.
std::optional<WrittenCall> caseChange(const clang::StmtExpr &choice, const clang::ASTContext &ast) {
  const StringRef name = userOf("__tobody", choice.getLParenLoc(), ast);
  if ((name != "tolower" && name != "toupper") || choice.getSubStmt()->size() != 3)
    return std::nullopt;
  const auto *bySize = dyn_cast<clang::IfStmt>(choice.getSubStmt()->body_begin()[1]);
  const auto *wide = bySize ? dyn_cast<clang::CompoundStmt>(bySize->getThen()) : nullptr;
  const auto *byValue = wide ? dyn_cast_or_null<clang::IfStmt>(wide->body_front()) : nullptr;
  const auto *store =
      byValue ? dyn_cast_or_null<clang::BinaryOperator>(byValue->getElse()) : nullptr;
  const auto *call = store ? dyn_cast<clang::CallExpr>(store->getRHS()) : nullptr;
  if (!call || call->getNumArgs() != 1)
    return std::nullopt;
  return WrittenCall{name, {call->getArg(0)}, true};
}

/// Without optimization they are no macros, and their argument must mean the same.
std::optional<WrittenCall> plainCaseChange(const clang::CallExpr &call,
                                           const clang::ASTContext &ast) {
  const clang::FunctionDecl *callee = call.getDirectCallee();
  if (!callee || (callee->getName() != "tolower" && callee->getName() != "toupper") ||
      call.getNumArgs() != 1 || !ast.getSourceManager().isInSystemHeader(callee->getLocation()))
    return std::nullopt;
  return WrittenCall{callee->getName(), {call.getArg(0)}, true};
}

/// The checked forms take a flag, and those with a buffer its size too. Neither has an effect.
std::optional<WrittenCall> fortified(const clang::CallExpr &call, const clang::ASTContext &ast) {
  const clang::FunctionDecl *callee = call.getDirectCallee();
  if (!callee || !callee->getName().ends_with("printf_chk"))
    return std::nullopt;
  struct Extra {
    StringRef function;
    unsigned first = 0;
    unsigned count = 0;
  };
  const Extra extra = llvm::StringSwitch<Extra>(callee->getName())
                          .Case("__printf_chk", {"printf", 0, 1})
                          .Case("__fprintf_chk", {"fprintf", 1, 1})
                          .Case("__dprintf_chk", {"dprintf", 1, 1})
                          .Case("__builtin___sprintf_chk", {"sprintf", 1, 2})
                          .Case("__builtin___snprintf_chk", {"snprintf", 2, 2})
                          .Default({});
  if (extra.count == 0 || expansionOf(call.getRParenLoc(), ast).name != extra.function)
    return std::nullopt;
  WrittenCall written{extra.function, {}};
  for (unsigned i = 0; i < call.getNumArgs(); ++i)
    if (i < extra.first || i >= extra.first + extra.count)
      written.arguments.push_back(call.getArg(i));
  return written;
}

bool isErrnoLocation(const clang::CallExpr &call) {
  const clang::FunctionDecl *callee = call.getDirectCallee();
  return callee && callee->getName() == "__errno_location" && !callee->isDefined();
}

/// Whether the node puts a sequence point between its operands, or `use` is what it assigns.
bool ordersOperands(const clang::Expr &node, const clang::Expr &use) {
  if (const auto *binary = dyn_cast<clang::BinaryOperator>(&node))
    return binary->isLogicalOp() || binary->isCommaOp() ||
           (binary->getOpcode() == clang::BO_Assign && binary->getLHS()->IgnoreParens() == &use);
  return isa<clang::AbstractConditionalOperator>(node);
}

} // namespace

std::optional<WrittenCall> writtenCall(const clang::Expr &expression,
                                       const clang::ASTContext &ast) {
  if (const auto *call = dyn_cast<clang::CallExpr>(&expression)) {
    const std::optional<WrittenCall> written = fortified(*call, ast);
    return written ? written : plainCaseChange(*call, ast);
  }
  if (const auto *choice = dyn_cast<clang::StmtExpr>(&expression))
    return caseChange(*choice, ast);
  const auto *mask = dyn_cast<clang::BinaryOperator>(&expression);
  return mask && mask->getOpcode() == clang::BO_And ? classification(*mask, ast) : std::nullopt;
}

bool isErrno(const clang::Expr &expression, const clang::ASTContext &ast) {
  const auto *target = dyn_cast<clang::UnaryOperator>(&expression);
  const auto *call = target ? dyn_cast<clang::CallExpr>(target->getSubExpr()) : nullptr;
  return call && target->getOpcode() == clang::UO_Deref && isErrnoLocation(*call) &&
         expansionOf(target->getOperatorLoc(), ast).name == "errno";
}

bool racesWithCall(const clang::Expr &use, const clang::ASTContext &ast) {
  // Clang builds the map of parents on first use. The tree stays as it is.
  clang::ParentMapContext &parentMap = const_cast<clang::ASTContext &>(ast).getParentMapContext();
  const auto maySetErrno = [](const clang::CallExpr &call) { return !isErrnoLocation(call); };
  for (clang::DynTypedNode inner = clang::DynTypedNode::create(use);;) {
    const clang::DynTypedNodeList parents = parentMap.getParents(inner);
    if (parents.empty() || parents[0].get<clang::FunctionDecl>())
      return false;
    if (const auto *outer = parents[0].get<clang::Expr>(); outer && !ordersOperands(*outer, use))
      for (const clang::Stmt *operand : outer->children())
        if (operand && operand != inner.get<clang::Stmt>() && findCall(*operand, maySetErrno))
          return true;
    inner = parents[0];
  }
}

} // namespace geist::frontend
