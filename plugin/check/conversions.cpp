#include "check/conversions.h"

#include "check/expressions.h"
#include "check/struct_literals.h"
#include "check/types.h"

namespace geist::check {
namespace {

bool isZero(const ir::Expr *value) {
  return value->kind == ExprKind::Number && value->type->is(TypeKind::Integer) &&
         value->text == "0";
}

const ir::Expr *convert(Unit &unit, const ir::Expr *value, const ir::Type *type) {
  return unit.expression(ExprKind::Convert, type, value->range, {value});
}

bool isRationalOperation(const ir::Expr &value) {
  using enum ir::Operator;
  return (value.kind == ExprKind::Binary || value.kind == ExprKind::Unary) && !value.wraps &&
         llvm::is_contained({Add, Subtract, Multiply, Divide, Negate}, value.op);
}

bool isOfLiterals(const ir::Expr *value) {
  return value->kind == ExprKind::Number ||
         (isRationalOperation(*value) && llvm::all_of(value->operands, isOfLiterals));
}

/// Redoes integer arithmetic in the rationals, so that `1/2` is a half. Under a cast, `n / 2`
/// rounds first, as it does in C.
const ir::Expr *toReal(Unit &unit, const ir::Expr *value, bool isCast = false) {
  const ir::Type *real = unit.simple(TypeKind::Real);
  if (value->kind == ExprKind::Number)
    return unit.number(value->text, real, value->range);
  const bool isChoice = value->kind == ExprKind::Conditional;
  if (!isChoice && !isRationalOperation(*value))
    return convert(unit, value, real);
  if (isCast && !isChoice && value->op == ir::Operator::Divide && !isOfLiterals(value))
    return convert(unit, value, real);
  ir::Expr *redone = unit.expression(value->kind, real, value->range, value->operands);
  redone->op = value->op;
  for (const ir::Expr *&operand : llvm::drop_begin(redone->operands, isChoice ? 1 : 0))
    operand = toReal(unit, operand, isCast);
  return redone;
}

/// Whether `value` reaches `wanted` by a conversion, or by forgetting that it is precise.
bool widensTo(const ir::Expr *value, const ir::Type *actual, const ir::Type *wanted) {
  switch (wanted->kind) {
  case TypeKind::Real: return actual->is(TypeKind::Integer);
  case TypeKind::Pointer: return isZero(value);
  case TypeKind::Any: return actual->is(TypeKind::Inductive);
  case TypeKind::Predicate:
    return actual->is(TypeKind::Predicate) && actual->inputs && !wanted->inputs;
  default: return false;
  }
}

const ir::Expr *castScalar(Unit &unit, const ir::Expr *value, const ir::Type *type, Range range) {
  hasKind(unit, value, type->kind, type);
  const ir::Type *actual = unit.typeOf(value);
  if (actual->is(TypeKind::Float) || type->is(TypeKind::Float))
    return unit.unsupported(range, "floating-point conversions in annotations");
  if (!actual->isScalar())
    return unit.mistyped(value, fmt::format("a value that converts to '{}'", spell(type)));
  if (type->is(TypeKind::Pointer) && isZero(value))
    return unit.expression(ExprKind::Null, type, range);
  if (type->is(TypeKind::Integer) && actual->is(TypeKind::Integer)) {
    if (!isRationalOperation(*value))
      return value;
    // The cast changes nothing, but keeps `(int)(n / 2)` an integer where a real is expected.
    return convert(unit, value, actual);
  }
  return actual == type ? value : unit.expression(ExprKind::Convert, type, range, {value});
}

} // namespace

bool hasKind(Unit &unit, const ir::Expr *value, TypeKind kind, const ir::Type *fallback) {
  if (fallback && unit.inference.isOpen(value->type))
    unit.inference.unify(value->type, fallback);
  return unit.typeOf(value)->is(kind);
}

const ir::Expr *coerce(Unit &unit, const ir::Expr *value, const ir::Type *wanted) {
  const ir::Type *actual = unit.typeOf(value);
  wanted = unit.inference.resolve(wanted);
  if (actual->is(TypeKind::Void))
    return unit.mistyped(value, "a value");
  // As in C, a truth value is 0 or 1.
  if (actual->is(TypeKind::Bool) && wanted->is(TypeKind::Integer))
    return convert(unit, value, wanted);
  if (!widensTo(value, actual, wanted)) {
    if (unit.inference.unify(actual, wanted))
      return value;
  } else if (wanted->is(TypeKind::Real)) {
    return toReal(unit, value);
  } else if (wanted->is(TypeKind::Pointer)) {
    return unit.expression(ExprKind::Null, wanted, value->range);
  } else if (wanted->is(TypeKind::Any)) {
    return convert(unit, value, wanted);
  } else if (unit.inference.unify(actual->arguments, wanted->arguments)) {
    return convert(unit, value, wanted);
  }
  return unit.mistyped(value, fmt::format("'{}'", unit.describe(wanted)));
}

const ir::Expr *toCondition(Unit &unit, const ir::Expr *value) {
  const ir::Type *boolean = unit.simple(TypeKind::Bool);
  if (hasKind(unit, value, TypeKind::Bool, boolean))
    return value;
  // A function's name is never null, and is more likely a slip for a predicate.
  if (value->kind != ExprKind::FunctionAddress &&
      (hasKind(unit, value, TypeKind::Integer) || hasKind(unit, value, TypeKind::Pointer)))
    return convert(unit, value, boolean);
  return unit.mistyped(value, "a condition");
}

const ir::Type *reconcile(Unit &unit, const ir::Expr *&left, const ir::Expr *&right) {
  if (widensTo(left, unit.typeOf(left), unit.typeOf(right))) {
    left = coerce(unit, left, right->type);
    return unit.typeOf(right);
  }
  right = coerce(unit, right, left->type);
  return unit.typeOf(left);
}

const ir::Expr *checkCast(Unit &unit, const syntax::Expr &written, bool wraps) {
  const ir::Type *type = checkResultType(unit, *written.type);
  const syntax::Expr &operand = unit.read(*written.operands[0]);
  if (type->is(TypeKind::Record) && operand.kind == Written::List)
    return checkStructLiteral(unit, type, operand);
  const ir::Expr *value = infer(unit, operand, type);
  if (type == unit.environment.invalid)
    return unit.giveUp(written.range);
  if (type->is(TypeKind::Void))
    return convert(unit, value, type);
  if (type->is(TypeKind::Real) && hasKind(unit, value, TypeKind::Integer))
    return toReal(unit, value, /*isCast=*/true);
  if (!type->isScalar())
    return coerce(unit, value, type);
  if (!wraps || !type->is(TypeKind::Integer) || !hasKind(unit, value, TypeKind::Integer, type))
    return castScalar(unit, value, type, written.range);
  ir::Expr *wrapped = unit.expression(ExprKind::Convert, type, written.range, {value});
  wrapped->wraps = true;
  return wrapped;
}

} // namespace geist::check
