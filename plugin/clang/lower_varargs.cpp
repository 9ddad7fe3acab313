// A local `va_list` is a variable that holds the list of the arguments that are still to be read.
#include "clang/lower_expression.h"

namespace geist::frontend {

using ir::Builtin;
using Kind = ir::Expr::Kind;
using TypeKind = ir::Type::Kind;

const ir::Expr *ExprLowering::argumentList(const Node &node, const clang::Expr &operand) {
  const auto *name = dyn_cast<clang::DeclRefExpr>(operand.IgnoreParenImpCasts());
  const auto *declaration = name ? dyn_cast<clang::VarDecl>(name->getDecl()) : nullptr;
  if (!declaration || !names.variable(*declaration).type->is(TypeKind::Inductive))
    return unsupported(node, "a 'va_list' other than a local of the variadic function");
  noteUse(*name);
  const ir::Variable &list = names.variable(*declaration);
  ir::Expr *place = ExprBuilder(unit.program, unit.source.visible(name->getSourceRange()))
                        .make(Kind::Variable, list.type);
  place->variable = &list;
  return place;
}

/// `va_start`, `va_copy` or `va_end`. Clang does not evaluate the second operand of the first.
const ir::Expr *ExprLowering::setArgumentList(const Node &node, llvm::StringRef name) {
  const auto &call = node.as<clang::CallExpr>();
  const ir::Expr *target = argumentList(node, *call.getArg(0));
  const ir::Expr *source = name == "va_copy" ? argumentList(node, *call.getArg(1)) : target;
  if (target->kind == Kind::Unsupported || source->kind == Kind::Unsupported)
    return target->kind == Kind::Unsupported ? target : source;
  const ir::Expr *value = node.build.make(Kind::Load, source->type, {source});
  if (name == "va_start")
    value = node.build.builtin(Builtin::AllArguments, name.str(), target->type, {});
  else if (name == "va_end")
    value = node.build.builtin(Builtin::NoArguments, name.str(), target->type, {value});
  return node.build.make(Kind::Assign, target->type, {target, value});
}

const ir::Expr *ExprLowering::nextArgument(const Node &node) {
  const ir::Expr *list = argumentList(node, *node.as<clang::VAArgExpr>().getSubExpr());
  if (list->kind == Kind::Unsupported)
    return list;
  const ir::Type *type = node.type;
  // Clang 19 may read an `__int128` from other registers than those that it was passed in.
  const bool isPassedInteger = type->is(TypeKind::Integer) && type->bits <= 64 &&
                               type->bits >= unit.program.types.target().intBits;
  if (!type->is(TypeKind::Pointer) && !(type->is(TypeKind::Float) && type->name == "double") &&
      !isPassedInteger)
    return unsupported(node, "'va_arg' of a '" + spell(type) + "'");
  const ExprBuilder &build = node.build;
  const ir::Expr *rest = build.builtin(Builtin::LaterArguments, {}, list->type,
                                       {build.make(Kind::Load, list->type, {list})});
  ir::Expr *advance =
      build.make(Kind::Update, list->type, {list, rest, build.make(Kind::RightSide, list->type)});
  advance->flag = true;
  return build.builtin(Builtin::FirstArgument, "va_arg", type, {advance});
}

} // namespace geist::frontend
