#include "engine/arithmetic.h"

namespace geist::engine {
namespace {

using ir::Expr;
using ir::Operator;
using prover::Op;
using prover::Rational;
using TypeKind = ir::Type::Kind;

constexpr unsigned widestShift = 128;

/// C rounds towards zero. The prover's division does so for a dividend that is not negative.
Term truncating(prover::Terms &terms, Term (prover::Terms::*operation)(Term, Term), Term dividend,
                Term divisor) {
  return terms.ite(terms.lessEqual(terms.integer(0), dividend),
                   (terms.*operation)(dividend, divisor),
                   terms.scale(-1, (terms.*operation)(terms.scale(-1, dividend), divisor)));
}

/// A shift by an unknown amount is a choice among the amounts, which keeps it linear.
Term shift(Context &context, const Expr &operation, Term value, Term amount) {
  prover::Terms &terms = context.terms;
  const bool isLeft = operation.op == Operator::ShiftLeft;
  const auto by = [&](unsigned bits) {
    const Rational factor = Rational::powerOfTwo(bits);
    return isLeft ? terms.scale(factor, value) : terms.quotient(value, terms.integer(factor));
  };
  if (amount->is(Op::Number) && amount->constant >= 0 && amount->constant <= widestShift)
    return by(static_cast<unsigned>(amount->constant.toInt64().value_or(0)));
  Term result = context.vocabulary.builtin(isLeft ? "shift_left" : "shift_right", {value, amount},
                                           terms.intSort());
  for (unsigned bits = operation.isGhost ? 64 : operation.type->bits; bits-- > 0;)
    result = terms.ite(terms.equal(amount, terms.integer(bits)), by(bits), result);
  return result;
}

Term compare(Context &context, const Expr &operation, Term left, Term right) {
  prover::Terms &terms = context.terms;
  const bool isEquality = operation.op == Operator::Equal || operation.op == Operator::NotEqual;
  if (left->sort == context.vocabulary.pointerSort()) {
    // The machine compares addresses, and pointers to two objects can share one.
    Term null = context.pointers.null();
    if (!isEquality || (!operation.isGhost && left != null && right != null)) {
      left = context.pointers.address(left);
      right = context.pointers.address(right);
    }
  }
  if (!isEquality && left->sort != terms.intSort() && left->sort != terms.realSort())
    return nullptr;
  switch (operation.op) {
  case Operator::Equal: return terms.equal(left, right);
  case Operator::NotEqual: return terms.distinct(left, right);
  case Operator::Less: return terms.less(left, right);
  case Operator::LessEqual: return terms.lessEqual(left, right);
  case Operator::Greater: return terms.less(right, left);
  default: return terms.lessEqual(right, left);
  }
}

Term integerOperation(Context &context, const Expr &operation, Term left, Term right) {
  prover::Terms &terms = context.terms;
  switch (operation.op) {
  case Operator::Divide: return truncating(terms, &prover::Terms::quotient, left, right);
  case Operator::Remainder: return truncating(terms, &prover::Terms::modulo, left, right);
  case Operator::BitAnd: return terms.bitwise(Op::BitAnd, left, right);
  case Operator::BitOr: return terms.bitwise(Op::BitOr, left, right);
  case Operator::BitXor: return terms.bitwise(Op::BitXor, left, right);
  default: return shift(context, operation, left, right);
  }
}

Term binary(Context &context, const Expr &operation, Term left, Term right) {
  prover::Terms &terms = context.terms;
  if (left->sort != right->sort)
    return nullptr;
  if (operation.op == Operator::And)
    return terms.conjunction({left, right});
  if (operation.op == Operator::Or)
    return terms.disjunction({left, right});
  if (operation.op >= Operator::Equal && operation.op <= Operator::GreaterEqual)
    return compare(context, operation, left, right);
  if (left->sort != terms.intSort() && left->sort != terms.realSort())
    return nullptr;
  switch (operation.op) {
  case Operator::Add: return terms.add(left, right);
  case Operator::Subtract: return terms.subtract(left, right);
  case Operator::Multiply: return terms.multiply(left, right);
  default:
    if (left->sort == terms.intSort())
      return integerOperation(context, operation, left, right);
    return operation.op == Operator::Divide ? terms.quotient(left, right) : nullptr;
  }
}

Term unary(Context &context, const Expr &operation, Term operand) {
  prover::Terms &terms = context.terms;
  if (operation.op == Operator::Not)
    return terms.negation(operand);
  if (operand->sort != terms.intSort() && operand->sort != terms.realSort())
    return nullptr;
  if (operation.op == Operator::Negate)
    return terms.scale(-1, operand);
  return terms.subtract(terms.integer(operation.type->isSigned ? -1 : maximumOf(operation.type)),
                        operand);
}

Term convert(Context &context, const ir::Type *target, Term value) {
  prover::Terms &terms = context.terms;
  if (target->is(TypeKind::Predicate))
    return context.vocabulary.asPredicate(value);
  if (target->is(TypeKind::Any))
    return context.vocabulary.toAny(value);
  if (target->is(TypeKind::Void) || value->sort == context.vocabulary.sort(target))
    return target->is(TypeKind::Float) ? nullptr : value;
  if (value->sort == context.vocabulary.pointerSort()) {
    if (target->is(TypeKind::Bool))
      return terms.distinct(value, context.pointers.null());
    value = context.pointers.address(value);
  } else if (value->sort == terms.boolSort()) {
    value = terms.ite(value, terms.integer(1), terms.integer(0));
  }
  if (value->sort != terms.intSort())
    return nullptr;
  switch (target->kind) {
  case TypeKind::Integer: return value;
  case TypeKind::Bool: return terms.distinct(value, terms.integer(0));
  case TypeKind::Real: return terms.toReal(value);
  case TypeKind::Pointer: return context.pointers.fromAddress(value);
  default: return nullptr;
  }
}

Term pointerOperation(Context &context, const Expr &operation, Term left, Term right) {
  prover::Terms &terms = context.terms;
  const ir::Type *element = operation.operands[0]->type->pointee();
  if (context.program.types.sizeOf(element).value_or(0) == 0)
    return nullptr;
  Term size = context.sizeOf(element);
  if (operation.kind == Expr::Kind::PointerDistance)
    return terms.quotient(
        terms.subtract(context.pointers.address(left), context.pointers.address(right)), size);
  Term bytes = terms.multiply(right, size);
  return context.pointers.add(left,
                              operation.op == Operator::Subtract ? terms.scale(-1, bytes) : bytes);
}

} // namespace

Term number(Context &context, const Expr &literal) {
  const std::optional<Rational> value = Rational::parse(literal.text);
  if (!value)
    context.reject(
        {Kind::Internal, literal.range, "cannot read the number '" + literal.text + "'", {}});
  return literal.type->is(TypeKind::Real) ? context.terms.real(value.value_or(0))
                                          : context.terms.integer(value.value_or(0));
}

Term compute(Context &context, const Expr &operation, llvm::ArrayRef<Term> operands) {
  switch (operation.kind) {
  case Expr::Kind::Unary: return unary(context, operation, operands[0]);
  case Expr::Kind::Binary: return binary(context, operation, operands[0], operands[1]);
  case Expr::Kind::Convert: return convert(context, operation.type, operands[0]);
  default: return pointerOperation(context, operation, operands[0], operands[1]);
  }
}

bool wraps(const Context &context, const Expr &operation) {
  if (!operation.type->is(TypeKind::Integer))
    return false;
  const bool isRingOperation =
      (operation.kind == Expr::Kind::Binary && operation.op <= Operator::Multiply) ||
      operation.kind == Expr::Kind::Unary;
  // Without the check no limits are known, and no overflow is assumed.
  return operation.wraps || (!operation.isGhost && context.options.checkOverflow &&
                             context.program.types.target().signedWraps && isRingOperation);
}

Term wrapTo(Context &context, Term value, const ir::Type *integer) {
  prover::Terms &terms = context.terms;
  Term low = terms.integer(minimumOf(integer));
  Term span = terms.integer(Rational::powerOfTwo(integer->bits));
  return terms.add(terms.modulo(terms.subtract(value, low), span), low);
}

Term wrapIfMarked(Context &context, const Expr &operation, Term result) {
  return wraps(context, operation) ? wrapTo(context, result, operation.type) : result;
}

Term zeroOf(Context &context, const ir::Type *type) {
  switch (type->kind) {
  case TypeKind::Bool: return context.terms.boolean(false);
  case TypeKind::Integer: return context.terms.integer(0);
  case TypeKind::Pointer: return context.pointers.null();
  case TypeKind::Float: return context.vocabulary.builtin("0.0", {}, context.vocabulary.sort(type));
  case TypeKind::Opaque:
    return context.vocabulary.builtin("(" + type->name + "){0}", {}, context.vocabulary.sort(type));
  default: return nullptr;
  }
}

Rational minimumOf(const ir::Type *integer) {
  return integer->isSigned ? -Rational::powerOfTwo(integer->bits - 1) : Rational(0);
}

Rational maximumOf(const ir::Type *integer) {
  return Rational::powerOfTwo(integer->bits - (integer->isSigned ? 1 : 0)) - 1;
}

Term fitsIn(Context &context, Term value, const ir::Type *integer) {
  prover::Terms &terms = context.terms;
  return terms.conjunction({terms.lessEqual(terms.integer(minimumOf(integer)), value),
                            terms.lessEqual(value, terms.integer(maximumOf(integer)))});
}

void assumeLimits(Context &context, State &state, Term value, const ir::Type *type) {
  if (type->is(TypeKind::Integer) && context.options.checkOverflow)
    context.assume(state, fitsIn(context, value, type));
}

Term freshValue(Context &context, State &state, const ir::Variable &variable) {
  Sort sort = context.vocabulary.sort(variable.type, state.frame.types);
  // A comparison with such a value folds away, so the prover would never learn it.
  if (const ir::PureFunction *only = ir::onlyValueOf(variable.type))
    return context.terms.apply(context.vocabulary.pure(*only, sort->arguments));
  Term value = context.terms.fresh(variable.name, sort);
  if (!variable.isGhost)
    assumeLimits(context, state, value, variable.type);
  return value;
}

} // namespace geist::engine
