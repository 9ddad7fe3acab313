#include "check/operators.h"

#include "check/conversions.h"
#include "check/expressions.h"
#include "check/places.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {
namespace {

using enum ir::Operator;

ir::Operator operatorSpelt(llvm::StringRef text) {
  return llvm::StringSwitch<ir::Operator>(text)
      .Case("+", Add)
      .Case("-", Subtract)
      .Case("*", Multiply)
      .Case("/", Divide)
      .Case("%", Remainder)
      .Case("<<", ShiftLeft)
      .Case(">>", ShiftRight)
      .Case("&", BitAnd)
      .Case("|", BitOr)
      .Case("^", BitXor)
      .Case("==", Equal)
      .Case("!=", NotEqual)
      .Case("<", Less)
      .Case("<=", LessEqual)
      .Case(">", Greater)
      .Case(">=", GreaterEqual)
      .Case("&&", And)
      .Default(Or);
}

const ir::Expr *operation(Unit &unit, ir::Operator op, const ir::Type *type, Range range,
                          ExprList operands) {
  const ExprKind kind = operands.size() == 1 ? ExprKind::Unary : ExprKind::Binary;
  ir::Expr *made = unit.expression(kind, type, range, std::move(operands));
  made->op = op;
  return made;
}

/// The type that C would compute in. It matters only to `truncating`.
const ir::Type *commonInteger(Unit &unit, std::initializer_list<const ir::Expr *> operands) {
  const ir::Type *common = unit.types.plainInt();
  for (const ir::Expr *operand : operands)
    if (const ir::Type *type = unit.typeOf(operand);
        type->is(TypeKind::Integer) &&
        (type->bits > common->bits || (type->bits == common->bits && !type->isSigned)))
      common = type;
  return common;
}

bool isNumber(Unit &unit, const ir::Expr *value) {
  return hasKind(unit, value, TypeKind::Integer, unit.types.plainInt()) ||
         hasKind(unit, value, TypeKind::Real);
}

const ir::Expr *notANumber(Unit &unit, const ir::Expr *value) {
  if (hasKind(unit, value, TypeKind::Float))
    return unit.unsupported(value->range, "floating-point arithmetic in annotations");
  return unit.mistyped(value, "a number");
}

const ir::Expr *equality(Unit &unit, ir::Operator op, const ir::Expr *left, const ir::Expr *right,
                         Range range) {
  // As in C, a truth value compares with an integer as 0 or 1.
  for (const auto &[side, other] : {std::pair{&left, right}, std::pair{&right, left}})
    if (hasKind(unit, *side, TypeKind::Bool) && hasKind(unit, other, TypeKind::Integer))
      *side = unit.expression(ExprKind::Convert, unit.types.plainInt(), (*side)->range, {*side});
  reconcile(unit, left, right);
  return operation(unit, op, unit.simple(TypeKind::Bool), range, {left, right});
}

const ir::Expr *ordering(Unit &unit, ir::Operator op, const ir::Expr *left, const ir::Expr *right,
                         Range range) {
  reconcile(unit, left, right);
  if (!isNumber(unit, left) && !hasKind(unit, left, TypeKind::Pointer))
    return notANumber(unit, left);
  return operation(unit, op, unit.simple(TypeKind::Bool), range, {left, right});
}

const ir::Expr *distance(Unit &unit, const ir::Expr *left, const ir::Expr *right, Range range) {
  const ir::Type *element = unit.typeOf(left)->pointee();
  if (!requireSize(unit, element, range))
    return unit.giveUp(range);
  if (unit.types.sizeOf(element) != unit.types.sizeOf(unit.typeOf(right)->pointee()))
    return unit.mistyped(right, fmt::format("'{}'", unit.describe(left->type)));
  return unit.expression(ExprKind::PointerDistance, unit.types.pointerSized(true), range,
                         {left, right});
}

const ir::Expr *arithmetic(Unit &unit, ir::Operator op, const ir::Expr *left, const ir::Expr *right,
                           Range range) {
  const bool pointerLeft = hasKind(unit, left, TypeKind::Pointer);
  const bool pointerRight = hasKind(unit, right, TypeKind::Pointer);
  if (op == Subtract && pointerLeft && pointerRight)
    return distance(unit, left, right, range);
  if ((op == Add || op == Subtract) && pointerLeft)
    return offsetPointer(unit, left, op, right, range);
  if (op == Add && pointerRight)
    return offsetPointer(unit, right, op, left, range);
  const ir::Type *type = reconcile(unit, left, right);
  for (const ir::Expr *operand : {left, right})
    if (!isNumber(unit, operand))
      return notANumber(unit, operand);
  return operation(unit, op, type->is(TypeKind::Real) ? type : commonInteger(unit, {left, right}),
                   range, {left, right});
}

const ir::Expr *integerOperation(Unit &unit, ir::Operator op, const ir::Expr *left,
                                 const ir::Expr *right, Range range) {
  left = coerce(unit, left, unit.types.plainInt());
  right = coerce(unit, right, unit.types.plainInt());
  const bool isShift = op == ShiftLeft || op == ShiftRight;
  return operation(unit, op, commonInteger(unit, {left, isShift ? left : right}), range,
                   {left, right});
}

const ir::Expr *negate(Unit &unit, const ir::Expr *value, Range range) {
  if (value->kind == ExprKind::Number && value->text != "0" && value->text.front() != '-')
    return unit.number("-" + value->text, value->type, range);
  const bool isReal = hasKind(unit, value, TypeKind::Real);
  return operation(unit, Negate, isReal ? value->type : commonInteger(unit, {value}), range,
                   {value});
}

const ir::Expr *update(Unit &unit, const ir::Expr *place, const ir::Expr *right,
                       const syntax::Expr &written) {
  const ir::Type *type = unit.typeOf(place);
  if (type->is(TypeKind::Real))
    right = coerce(unit, right, type);
  const ir::Expr *formula =
      applyOperator(unit, operatorSpelt(written.text.drop_back()),
                    unit.expression(ExprKind::OldValue, type, place->range),
                    unit.expression(ExprKind::RightSide, right->type, right->range), written.range);
  ir::Expr *made = unit.expression(ExprKind::Update, type, written.range,
                                   {place, right, coerce(unit, formula, type)});
  made->flag = written.kind == Written::Postfix;
  return made;
}

void requireAssignable(Unit &unit, const ir::Variable &variable, Range range) {
  const Local *local = unit.scopes.find(variable.name);
  if (!local || local->variable != &variable || !variable.isGhost)
    return;
  if (local->isFixed)
    unit.failType(range, fmt::format("'{}' cannot be assigned", variable.name));
  else if (local < unit.scopes.all().data() + unit.capturedLocals)
    unit.failType(range, fmt::format("a lemma cannot assign '{}', which is declared outside it: "
                                     "it sees only a copy",
                                     variable.name));
}

/// Gives the inductive value that `field` is read from another value for that field.
const ir::Expr *replaceField(Unit &unit, const ir::Expr &field, const ir::Expr *value,
                             Range range) {
  const ir::Expr *whole = field.operands[0];
  ir::Expr *rebuilt = unit.expression(ExprKind::Apply, whole->type, range);
  rebuilt->pure = field.pure;
  rebuilt->typeArguments = field.typeArguments;
  for (const auto [index, parameter] : llvm::enumerate(field.pure->parameters)) {
    ir::Expr *kept = unit.expression(
        ExprKind::Select,
        substitute(unit.types, parameter->type, field.pure->typeParameters, field.typeArguments),
        range, {whole});
    kept->pure = field.pure;
    kept->index = index;
    kept->typeArguments = field.typeArguments;
    rebuilt->operands.push_back(index == field.index ? value : kept);
  }
  if (whole->kind == ExprKind::Select)
    return replaceField(unit, *whole, rebuilt, range);
  const ir::Variable *variable = loadedVariable(whole);
  if (!variable)
    return unit.unsupported(range, "assigning one field of a ghost value that is not a variable");
  requireAssignable(unit, *variable, whole->range);
  const ir::Expr *assignment =
      unit.expression(ExprKind::Assign, whole->type, range, {whole->operands[0], rebuilt});
  return unit.expression(ExprKind::Convert, unit.simple(TypeKind::Void), range, {assignment});
}

/// `x.f = e`, `x.f++` and the like, which have no value.
const ir::Expr *assignField(Unit &unit, const ir::Expr &field, const syntax::Expr &written) {
  const llvm::SaveAndRestore context(unit.context,
                                     {Context::Allows::Reads, "the new value of a field"});
  if (written.text == "=")
    return replaceField(unit, field, expect(unit, *written.operands[1], field.type), written.range);
  const ir::Expr *right = written.kind == Written::Assign
                              ? infer(unit, *written.operands[1])
                              : unit.number("1", unit.types.plainInt(), written.range);
  const ir::Expr *value =
      applyOperator(unit, operatorSpelt(written.text.drop_back()), &field, right, written.range);
  return replaceField(unit, field, coerce(unit, value, field.type), written.range);
}

} // namespace

const ir::Expr *applyOperator(Unit &unit, ir::Operator op, const ir::Expr *left,
                              const ir::Expr *right, Range range) {
  switch (op) {
  case And:
  case Or:
    return operation(unit, op, unit.simple(TypeKind::Bool), range,
                     {toCondition(unit, left), toCondition(unit, right)});
  case Equal:
  case NotEqual: return equality(unit, op, left, right, range);
  case Less:
  case LessEqual:
  case Greater:
  case GreaterEqual: return ordering(unit, op, left, right, range);
  case Add:
  case Subtract:
  case Multiply:
  case Divide: return arithmetic(unit, op, left, right, range);
  default: return integerOperation(unit, op, left, right, range);
  }
}

const ir::Expr *checkBinary(Unit &unit, const syntax::Expr &written) {
  const ir::Operator op = operatorSpelt(written.text);
  const ir::Expr *left = infer(unit, *written.operands[0]);
  const ir::Expr *right =
      infer(unit, *written.operands[1], op == Equal || op == NotEqual ? left->type : nullptr);
  return applyOperator(unit, op, left, right, written.range);
}

const ir::Expr *checkUnary(Unit &unit, const syntax::Expr &written) {
  if (written.text == "&")
    return checkAddress(unit, written);
  if (written.text == "++" || written.text == "--")
    return checkAssignment(unit, written);
  const ir::Expr *value = infer(unit, *written.operands[0]);
  if (written.text == "*")
    return dereference(unit, value, written.range);
  if (written.text == "!")
    return operation(unit, Not, unit.simple(TypeKind::Bool), written.range,
                     {toCondition(unit, value)});
  if (written.text == "~")
    return operation(unit, BitNot, commonInteger(unit, {value}), written.range,
                     {coerce(unit, value, unit.types.plainInt())});
  if (!isNumber(unit, value))
    return notANumber(unit, value);
  return written.text == "-" ? negate(unit, value, written.range) : value;
}

const ir::Expr *checkAssignment(Unit &unit, const syntax::Expr &written) {
  if (unit.context.allows != Context::Allows::Effects)
    return unit.failType(written.range,
                         fmt::format("{} cannot assign{}", unit.context.subject,
                                     written.text == "=" ? "; did you mean '=='?" : ""));
  const ir::Expr *place = checkOperand(unit, *written.operands[0]);
  if (place->kind == ExprKind::Select)
    return assignField(unit, *place, written);
  if (place->kind == ExprKind::Extract)
    return unit.unsupported(written.range, "assigning one field of a ghost struct");
  if (!isPlace(place))
    return unit.mistyped(place, "a variable or a field");
  if (place->kind == ExprKind::Variable)
    requireAssignable(unit, *place->variable, place->range);
  if (written.text == "=")
    return unit.expression(ExprKind::Assign, place->type, written.range,
                           {place, expect(unit, *written.operands[1], place->type)});
  return update(unit, place,
                written.kind == Written::Assign
                    ? infer(unit, *written.operands[1])
                    : unit.number("1", unit.types.plainInt(), written.range),
                written);
}

const ir::Expr *checkTruncating(Unit &unit, const syntax::Expr &written) {
  const syntax::Expr &operand = unit.read(*written.operands[0]);
  if (operand.kind == Written::Cast)
    return checkCast(unit, operand, true);
  const ir::Expr *value = infer(unit, operand);
  if (!hasKind(unit, value, TypeKind::Integer))
    return unit.mistyped(value, "an integer operation or a cast");
  ir::Expr *wrapped = unit.expression(ExprKind::Convert, value->type, written.range, {value});
  wrapped->wraps = true;
  return wrapped;
}

} // namespace geist::check
