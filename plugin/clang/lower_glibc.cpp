#include "clang/lower_glibc.h"

#include "clang/glibc.h"
#include "clang/literal_objects.h"

namespace geist::frontend {

namespace {

using Kind = ir::Expr::Kind;

/// The cast in `isalpha((unsigned char)c)`, if the argument is of that form. It is meant to wrap,
/// and no annotation could say so in a macro's argument.
const clang::CStyleCastExpr *castToByte(const clang::Expr &argument, const clang::ASTContext &ast) {
  const auto *cast = dyn_cast<clang::CStyleCastExpr>(argument.IgnoreParenImpCasts());
  if (cast && ast.hasSameUnqualifiedType(cast->getType(), ast.IntTy))
    cast = dyn_cast<clang::CStyleCastExpr>(cast->getSubExpr()->IgnoreParenImpCasts());
  return cast && ast.hasSameUnqualifiedType(cast->getType(), ast.UnsignedCharTy) &&
                 cast->getSubExpr()->getType()->isCharType()
             ? cast
             : nullptr;
}

} // namespace

const ir::Expr *GlibcLowering::value(const clang::Expr &expression, const ir::Type *type) const {
  if (const auto *read = dyn_cast<clang::ImplicitCastExpr>(&expression)) {
    const clang::Expr &source = *read->getSubExpr()->IgnoreParens();
    return isErrno(source, unit.ast) && racesWithCall(source, unit.ast)
               ? build.make(Kind::Opaque, type)
               : nullptr;
  }
  const std::optional<WrittenCall> written = writtenCall(expression, unit.ast);
  const ir::Function *callee = written ? names.functionNamed(written->name) : nullptr;
  if (!callee || callee->isDefined)
    return nullptr;
  ir::Expr *call = build.make(Kind::Call, unit.program.types.plainInt());
  call->function = callee;
  call->variable = names.errorNumber();
  if (const auto *cast =
          written->isOfCtype ? castToByte(*written->arguments[0], unit.ast) : nullptr) {
    if (cast->getBeginLoc().isFileID())
      unit.annotations.takeTruncating(cast->getBeginLoc());
    const ir::Expr *character = expressions.value(*cast->getSubExpr());
    const ir::Expr *byte =
        ExprBuilder(unit.program, character->range, /*wraps=*/true)
            .convert(character, unit.program.types.integer(ir::Rank::Char, false));
    call->operands.push_back(build.convert(byte, call->type));
  } else {
    for (const clang::Expr *argument : written->arguments)
      call->operands.push_back(expressions.value(*argument));
  }
  return written->isOfCtype ? inOwnBlock(unit.program, call) : call;
}

const ir::Expr *GlibcLowering::place(const clang::Expr &expression) const {
  const ir::Variable *variable = isErrno(expression, unit.ast) ? names.errorNumber() : nullptr;
  if (!variable)
    return nullptr;
  if (racesWithCall(expression, unit.ast))
    return build.unsupported(
        variable->type, "changing 'errno' in an expression with a call that may change it too");
  ir::Expr *use = build.make(Kind::Variable, variable->type);
  use->variable = variable;
  return use;
}

void declareErrno(ir::Function &function, Unit &unit, Names &names) {
  const ir::Variable *variable = names.errorNumber();
  if (!variable || !function.body)
    return;
  ir::Stmt *body = unit.program.make(*function.body);
  const ir::Expr *any =
      ExprBuilder(unit.program, function.range).make(Kind::Opaque, variable->type);
  auto &statements = std::get<ir::Block>(body->node).statements;
  statements.insert(statements.begin(),
                    unit.program.make(ir::Stmt{function.range, false, ir::Declare{variable, any}}));
  function.body = body;
}

} // namespace geist::frontend
