#include "clang/lower_expression.h"

#include "clang/Basic/Builtins.h"
#include "clang/library_names.h"
#include "clang/literal_objects.h"
#include "clang/nonnull.h"

#include <fmt/core.h>

namespace geist::frontend {
namespace {

using clang::FunctionDecl;
using Kind = ir::Expr::Kind;

/// The function in `f`, `*f` or `&f`.
const clang::Expr &bareCallee(const clang::Expr &callee) {
  const clang::Expr *bare = callee.IgnoreParenImpCasts();
  while (const auto *unary = dyn_cast<clang::UnaryOperator>(bare)) {
    const clang::Expr *operand = unary->getSubExpr();
    if (!(unary->getOpcode() == clang::UO_Deref && unary->getType()->isFunctionType()) &&
        !(unary->getOpcode() == clang::UO_AddrOf && operand->getType()->isFunctionType()))
      break;
    bare = operand->IgnoreParenImpCasts();
  }
  return *bare;
}

bool isAssertFailure(const clang::Stmt *statement) {
  const auto *call = dyn_cast_or_null<clang::CallExpr>(statement);
  const FunctionDecl *callee = call ? call->getDirectCallee() : nullptr;
  return callee && callee->getName() == "__assert_fail";
}

/// `(void) 0` or `(void) sizeof (...)`.
bool doesNothing(const clang::Expr &expression, const clang::ASTContext &ast) {
  const auto *cast = dyn_cast<clang::CStyleCastExpr>(expression.IgnoreParens());
  return cast && cast->getCastKind() == clang::CK_ToVoid &&
         isa<clang::IntegerLiteral, clang::UnaryExprOrTypeTraitExpr>(
             cast->getSubExpr()->IgnoreParens()) &&
         cast->getSubExpr()->isIntegerConstantExpr(ast);
}

/// The condition of glibc's `assert`, or null. The macro expands to one of
///   (c) ? (void) 0 : __assert_fail(...)
///   (void) sizeof (...), ({ if (c) ; else __assert_fail(...); })
const clang::Expr *assertedBy(const clang::Expr &expression, const clang::ASTContext &ast) {
  if (const auto *choice = dyn_cast<clang::ConditionalOperator>(&expression))
    return isAssertFailure(choice->getFalseExpr()) && doesNothing(*choice->getTrueExpr(), ast)
               ? choice->getCond()
               : nullptr;
  const auto *comma = dyn_cast<clang::BinaryOperator>(&expression);
  if (!comma || !comma->isCommaOp() || !doesNothing(*comma->getLHS(), ast))
    return nullptr;
  const auto *block = dyn_cast<clang::StmtExpr>(comma->getRHS()->IgnoreParens());
  if (!block || block->getSubStmt()->size() != 1)
    return nullptr;
  const auto *test = dyn_cast<clang::IfStmt>(block->getSubStmt()->body_front());
  return test && isa<clang::NullStmt>(test->getThen()) && isAssertFailure(test->getElse())
             ? test->getCond()
             : nullptr;
}

} // namespace

/// Null unless the node is an `assert`.
const ir::Expr *ExprLowering::cAssert(const Node &node) {
  const clang::Expr *asserted = assertedBy(node.expression, unit.ast);
  if (!asserted)
    return nullptr;
  const ir::Expr *claim = condition(*asserted);
  return inOwnBlock(
      unit.program,
      ExprBuilder(unit.program, claim->range).make(Kind::CAssert, node.type, {claim}));
}

Obstacle ExprLowering::obstacleInUse(const FunctionDecl &function) {
  const bool isDefined = names.function(function).isDefined;
  if (isDefined && function.getBuiltinID() != 0)
    return fmt::format("the program's own '{0}' (Clang may use the C library's instead: rename "
                       "it, or pass -fno-builtin-{0})",
                       function.getName().str());
  if (isDefined && optimizerKnows(function))
    return fmt::format("the program's own '{}' (the optimizer may use the C library's instead: "
                       "rename it, or pass -fno-builtin)",
                       function.getName().str());
  return obstacleInFunction(function, isDefined, unit.source);
}

const ir::Expr *ExprLowering::functionAddress(const Node &node, const clang::DeclRefExpr &name) {
  const auto &function = llvm::cast<FunctionDecl>(*name.getDecl());
  noteUse(name);
  if (auto obstacle = obstacleInUse(function))
    return unsupported(node, std::move(*obstacle));
  if (needsNonNullCheck(unit, function))
    return unsupported(node, "a pointer to a function of another file that is declared 'nonnull'");
  ir::Expr *pointer = node.build.make(Kind::FunctionAddress, node.type);
  pointer->function = &names.function(function);
  return pointer;
}

const ir::Expr *ExprLowering::call(const Node &node) {
  const auto *name =
      dyn_cast<clang::DeclRefExpr>(&bareCallee(*node.as<clang::CallExpr>().getCallee()));
  const auto *function = name ? dyn_cast<FunctionDecl>(name->getDecl()) : nullptr;
  if (!function)
    return pointerCall(node);
  noteUse(*name);
  if (const unsigned id = function->getBuiltinID();
      id != 0 && !unit.ast.BuiltinInfo.isPredefinedLibFunction(id))
    return builtinCall(node, *function);
  if (const ir::Expr *swapped = byteOrder(node, *function))
    return swapped;
  if (auto obstacle = obstacleInUse(*function))
    return unsupported(node, std::move(*obstacle));
  ir::Expr *lowered = node.build.make(Kind::Call, node.type);
  lowered->function = &names.function(*function);
  const ir::Expr *complete = withArguments(
      node, *lowered, *function->getMostRecentDecl()->getType()->castAs<clang::FunctionType>());
  for (auto [index, argument] : llvm::enumerate(lowered->operands))
    argument = checkNonNull(unit, *function, index, argument);
  return complete;
}

const ir::Expr *ExprLowering::builtinCall(const Node &node, const FunctionDecl &builtin) {
  if (const ir::Expr *lowered = gnuBuiltin(node, builtin.getName()))
    return lowered;
  if (const ir::Expr *atomic = atomicCall(node, builtin))
    return atomic;
  return unsupported(node, fmt::format("the builtin '{}'", builtin.getName().str()));
}

const ir::Expr *ExprLowering::pointerCall(const Node &node) {
  const clang::Expr &callee = *node.as<clang::CallExpr>().getCallee();
  if (!callee.getType()->isFunctionPointerType())
    return unsupported(node, "a call of a block");
  const auto &type = *callee.getType()->getPointeeType()->castAs<clang::FunctionType>();
  if (auto obstacle = obstacleInConvention(type))
    return unsupported(node, std::move(*obstacle));
  if (type.getNoReturnAttr())
    return unsupported(node, "a call through a 'noreturn' pointer");
  if (const auto *prototype = dyn_cast<clang::FunctionProtoType>(&type);
      prototype && prototype->isVariadic())
    return unsupported(node, "a variadic call through a pointer");

  ir::Expr *lowered = node.build.make(Kind::PointerCall, node.type, {value(callee)});
  lowered->functionType = contractOfCallee(callee);
  return withArguments(node, *lowered, type);
}

/// The contract of the outermost typedef in the callee's type that has one.
const ir::FunctionType *ExprLowering::contractOfCallee(const clang::Expr &callee) {
  clang::QualType type = bareCallee(callee).getType();
  while (!type.isNull()) {
    const auto *name = type->getAs<clang::TypedefType>();
    if (name && name->getDecl()->getDeclContext()->isFileContext())
      if (const auto *contract = unit.checker.functionTypeNamed(name->getDecl()->getName()))
        return contract;
    type = name ? name->desugar() : type->getPointeeType();
  }
  return nullptr;
}

/// Without a prototype Clang converts no argument, and lets any number through.
const ir::Expr *ExprLowering::withArguments(const Node &node, ir::Expr &call,
                                            const clang::FunctionType &calleeType) {
  const auto &written = node.as<clang::CallExpr>();
  const auto *prototype = dyn_cast<clang::FunctionProtoType>(&calleeType);
  const auto parameters =
      prototype ? prototype->getParamTypes() : llvm::ArrayRef<clang::QualType>();
  bool matches = prototype && prototype->isVariadic() ? written.getNumArgs() >= parameters.size()
                                                      : written.getNumArgs() == parameters.size();
  for (const auto [parameter, argument] : llvm::zip(parameters, written.arguments()))
    matches &= types.lower(parameter.getUnqualifiedType()) == types.lower(argument->getType()) ||
               unit.ast.hasSameUnqualifiedType(parameter, argument->getType());
  if (!matches)
    return unsupported(node, "a call whose arguments do not match a prototype");
  call.variable = names.errorNumber();
  for (const clang::Expr *argument : written.arguments())
    call.operands.push_back(value(*argument));
  return &call;
}

} // namespace geist::frontend
