#include "clang/build_expression.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace geist::frontend {
namespace {

using ir::Expr;
using ir::Operator;
using ir::Type;
using Kind = Expr::Kind;
using TypeKind = Type::Kind;

bool fits(const llvm::APSInt &value, const Type &type) {
  using llvm::APSInt;
  return APSInt::compareValues(APSInt::getMinValue(type.bits, !type.isSigned), value) <= 0 &&
         APSInt::compareValues(value, APSInt::getMaxValue(type.bits, !type.isSigned)) <= 0;
}

bool isComparison(Operator op) {
  return llvm::is_contained({Operator::Equal, Operator::NotEqual, Operator::Less,
                             Operator::LessEqual, Operator::Greater, Operator::GreaterEqual},
                            op);
}

} // namespace

Expr *ExprBuilder::make(Kind kind, const Type *type, std::vector<const Expr *> operands) const {
  auto *node = program.make<Expr>();
  node->kind = kind;
  node->type = type;
  node->range = range;
  node->operands = std::move(operands);
  return node;
}

const Expr *ExprBuilder::unsupported(const Type *type, std::string construct) const {
  Expr *node = make(Kind::Unsupported, type);
  node->text = std::move(construct);
  return node;
}

Expr *ExprBuilder::number(const llvm::APSInt &value, const Type *type) const {
  const bool isBool = type->is(TypeKind::Bool);
  Expr *node = make(isBool ? Kind::Boolean : Kind::Number, type);
  if (isBool)
    node->flag = !value.isZero();
  else
    node->text = llvm::toString(value, 10);
  return node;
}

Expr *ExprBuilder::builtin(ir::Builtin builtin, std::string name, const Type *type,
                           std::vector<const Expr *> operands) const {
  Expr *node = make(Kind::Builtin, type, std::move(operands));
  node->index = static_cast<unsigned>(builtin);
  node->text = std::move(name);
  return node;
}

/// Null unless the value is a constant that the conversion cannot fail on.
const Expr *ExprBuilder::convertConstant(const Expr &value, const Type *type) const {
  if (value.kind == Kind::Null && type->is(TypeKind::Pointer))
    return make(Kind::Null, type);
  if (value.kind != Kind::Number)
    return nullptr;
  const llvm::APSInt constant(value.text);
  if (type->is(TypeKind::Bool))
    return number(constant, type);
  if (!type->is(TypeKind::Integer) || !fits(constant, *type))
    return nullptr;
  Expr *converted = number(constant, type);
  converted->measured = value.measured;
  return converted;
}

const Expr *ExprBuilder::convert(const Expr *value, const Type *type) const {
  const Type *from = value->type;
  if (from == type)
    return value;
  if (value->kind == Kind::Unsupported)
    return ExprBuilder(program, value->range).unsupported(type, value->text);
  if (type->is(TypeKind::Void))
    return make(Kind::Convert, type, {value});
  if (!from->isScalar() || !type->isScalar() || from->is(TypeKind::Opaque) ||
      type->is(TypeKind::Opaque))
    return unsupported(type, "a conversion from '" + spell(from) + "' to '" + spell(type) + "'");
  if (from->is(TypeKind::Float) && type->is(TypeKind::Integer))
    return unsupported(type, "this conversion from floating point to an integer");
  if (from->is(TypeKind::Float) || type->is(TypeKind::Float))
    return make(Kind::Opaque, type, {value});
  if (const Expr *constant = convertConstant(*value, type))
    return constant;
  // A truth value needs no detour through `int`.
  if (value->kind == Kind::Convert && value->operands[0]->type->is(TypeKind::Bool) &&
      from->is(TypeKind::Integer) && !type->is(TypeKind::Pointer))
    return convert(value->operands[0], type);
  Expr *node = make(Kind::Convert, type, {value});
  node->wraps = wraps;
  return node;
}

const Expr *ExprBuilder::toBool(const Expr *value) const {
  return ExprBuilder(program, value->range).convert(value, program.types.simple(TypeKind::Bool));
}

const Expr *ExprBuilder::operation(Kind kind, Operator op, const Type *type,
                                   std::vector<const Expr *> operands) const {
  if (operands.front()->type->is(TypeKind::Float))
    return make(Kind::Opaque, type, std::move(operands));
  Expr *node = make(kind, type, std::move(operands));
  node->op = op;
  node->wraps = wraps;
  return node;
}

const Expr *ExprBuilder::unary(Operator op, const Expr *operand) const {
  if (op == Operator::Not)
    operand = toBool(operand);
  if (op == Operator::Negate && operand->kind == Kind::Number) {
    const llvm::APSInt constant(operand->text);
    const llvm::APSInt negated(-constant.extend(constant.getBitWidth() + 1), false);
    if (fits(negated, *operand->type))
      return number(negated, operand->type);
  }
  return operation(Kind::Unary, op, operand->type, {operand});
}

const Expr *ExprBuilder::pointerArithmetic(Operator op, const Expr *pointer,
                                           const Expr *other) const {
  const bool isDistance = other->type->is(TypeKind::Pointer);
  const Type *type = isDistance ? program.types.pointerSized(true) : pointer->type;
  const Type *element = pointer->type->pointee();
  if (element->is(TypeKind::Unsupported))
    return unsupported(type, element->name);
  if (program.types.sizeOf(element).value_or(0) == 0)
    return unsupported(type, "arithmetic on a pointer to something that has no size");
  if (other->type->is(TypeKind::Bool))
    other = convert(other, program.types.plainInt());
  Expr *node = make(isDistance ? Kind::PointerDistance : Kind::PointerAdd, type, {pointer, other});
  node->op = op;
  return node;
}

const Expr *ExprBuilder::binary(Operator op, const Expr *left, const Expr *right) const {
  const Type *boolean = program.types.simple(TypeKind::Bool);
  if (op == Operator::And || op == Operator::Or)
    return operation(Kind::Binary, op, boolean, {toBool(left), toBool(right)});
  if (isComparison(op))
    return operation(Kind::Binary, op, boolean, {left, convert(right, left->type)});
  if (left->type->is(TypeKind::Pointer))
    return pointerArithmetic(op, left, right);
  if (right->type->is(TypeKind::Pointer))
    return pointerArithmetic(op, right, left);
  if (op != Operator::ShiftLeft && op != Operator::ShiftRight)
    right = convert(right, left->type);
  return operation(Kind::Binary, op, left->type, {left, right});
}

} // namespace geist::frontend
