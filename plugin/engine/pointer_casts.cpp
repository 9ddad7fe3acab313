#include "engine/pointer_casts.h"

#include "engine/definedness.h"
#include "engine/evaluate.h"
#include "prover/traverse.h"

namespace geist::engine {
namespace {

using ir::Expr;
using TypeKind = ir::Type::Kind;

bool converts(const Expr &expression, TypeKind from, TypeKind to) {
  return expression.kind == Expr::Kind::Convert && expression.type->is(to) &&
         expression.operands[0]->type->is(from);
}

const Expr *withoutCasts(const Expr *expression) {
  const bool isCast = converts(*expression, TypeKind::Pointer, TypeKind::Pointer) ||
                      converts(*expression, TypeKind::Integer, TypeKind::Integer);
  return isCast ? withoutCasts(expression->operands[0]) : expression;
}

/// The subtraction in `(struct s *)((char *)p - N)`. Otherwise null.
const Expr *stepBack(const Expr &cast) {
  if (!converts(cast, TypeKind::Pointer, TypeKind::Pointer) || !cast.type->pointee()->record)
    return nullptr;
  const Expr &step = *withoutCasts(&cast);
  return step.kind == Expr::Kind::PointerAdd && step.op == ir::Operator::Subtract &&
                 !step.type->pointee()->record &&
                 withoutCasts(step.operands[1])->kind == Expr::Kind::Number
             ? &step
             : nullptr;
}

/// The struct of which `member` is known to be the member at this offset, or else null.
Term containerOf(Context &context, const State &state, const ir::Record &record, int64_t offset,
                 Term member) {
  for (const ir::Field *field : record.fields) {
    const int64_t inside = offset - static_cast<int64_t>(field->offset);
    if (field->isGhost || inside < 0 ||
        inside >= static_cast<int64_t>(context.program.types.sizeOf(field->type).value_or(0)))
      continue;
    Term nested = field->type->record
                      ? containerOf(context, state, *field->type->record, inside, member)
                      : nullptr;
    for (Term part : {inside == 0 ? member : nullptr, nested}) {
      if (!part)
        continue;
      if (context.vocabulary.fieldOf(part) == field)
        return part->operands[0];
      Term parent = context.vocabulary.fieldParent(*field, part);
      if (context.areEqual(state, context.vocabulary.fieldAddress(*field, parent), part))
        return parent;
    }
  }
  return nullptr;
}

Results<Term> evaluateStepBack(Context &context, State state, const Expr &cast, const Expr &step) {
  return then(evaluateEach(context, std::move(state), step.operands),
              [&](State next, const TermList &operands) -> Results<Term> {
                Term bytes =
                    context.terms.multiply(operands[1], context.sizeOf(step.type->pointee()));
                const auto offset =
                    bytes->is(prover::Op::Number) ? bytes->constant.toInt64() : std::nullopt;
                Term result = offset ? containerOf(context, next, *cast.type->pointee()->record,
                                                   *offset, operands[0])
                                     : nullptr;
                if (!result)
                  result = computeChecked(context, next, step, operands, nullptr);
                return result ? just(std::move(next), result) : Results<Term>();
              });
}

Term isExposed(Context &context, Term pointer) {
  return context.vocabulary.builtin("exposed", {pointer}, context.terms.boolSort());
}

/// The pointer that the integer was computed from, if it still is its address. Otherwise null.
Term sourceOf(Context &context, const State &state, Term integer) {
  for (Term part : prover::subtermsOf(TermList{integer})) {
    if (part->sort != context.vocabulary.pointerSort() ||
        !context.holds(state, isExposed(context, part)))
      continue;
    if (context.areEqual(state, integer, context.pointers.address(part)))
      return part;
  }
  return nullptr;
}

} // namespace

bool concernsProvenance(const Context &context, const Expr &expression) {
  if (expression.kind != Expr::Kind::Convert || expression.isGhost || !context.options.provenance)
    return false;
  return converts(expression, TypeKind::Pointer, TypeKind::Integer) ||
         converts(expression, TypeKind::Integer, TypeKind::Pointer) ||
         (context.options.subobjectProvenance && stepBack(expression));
}

Term containerInAnnotation(Context &context, const Expr &cast, Term moved) {
  const Expr *step = stepBack(cast);
  const ir::Field *field = step ? withoutCasts(step->operands[1])->field : nullptr;
  if (!field || field->parent != cast.type->pointee()->record ||
      context.program.types.sizeOf(step->type->pointee()).value_or(1) != 1 ||
      !context.options.provenance || !context.options.subobjectProvenance)
    return nullptr;
  Term offset = context.terms.integer(static_cast<int64_t>(field->offset));
  Term member = context.pointers.add(moved, offset);
  const Pointers::Offset parts = context.pointers.split(member);
  if (parts.bytes == context.terms.integer(0))
    member = parts.base;
  return context.vocabulary.fieldOf(member) == field
             ? member->operands[0]
             : context.vocabulary.fieldParent(*field, member);
}

Results<Term> evaluatePointerCast(Context &context, State state, const Expr &cast) {
  if (const Expr *step = stepBack(cast))
    return evaluateStepBack(context, std::move(state), cast, *step);
  return then(evaluate(context, std::move(state), *cast.operands[0]),
              [&](State next, Term operand) -> Results<Term> {
                Term result = computeChecked(context, next, cast, {operand}, nullptr);
                if (!result)
                  return {};
                if (cast.type->is(TypeKind::Integer))
                  context.assume(next, isExposed(context, operand));
                else if (Term source = sourceOf(context, next, operand))
                  result = source;
                return just(std::move(next), result);
              });
}

} // namespace geist::engine
