#include "check/expressions.h"

#include "check/box_statements.h"
#include "check/calls.h"
#include "check/cases.h"
#include "check/conversions.h"
#include "check/operators.h"
#include "check/places.h"
#include "check/references.h"
#include "check/type_ids.h"

#include "llvm/Support/SaveAndRestore.h"

namespace geist::check {
namespace {

constexpr size_t maxListLiteral = 1000;

const ir::Expr *character(Unit &unit, unsigned char byte, Range range) {
  const bool isNegative = unit.types.target().charIsSigned && byte > INT8_MAX;
  return unit.number(std::to_string(isNegative ? byte - 256 : byte), unit.types.plainChar(), range);
}

const ir::Expr *literal(Unit &unit, const syntax::Expr &written) {
  if (written.kind == Written::Boolean) {
    ir::Expr *truth =
        unit.expression(ExprKind::Boolean, unit.simple(TypeKind::Bool), written.range);
    truth->flag = written.text == "true";
    return truth;
  }
  if (unsigned byte = 0; written.kind == Written::Character && !written.text.getAsInteger(10, byte))
    return character(unit, byte, written.range);
  const ir::Type *type =
      written.kind == Written::Real ? unit.simple(TypeKind::Real) : unit.types.plainInt();
  return unit.number(written.text.str(), written.type ? checkType(unit, *written.type) : type,
                     written.range);
}

const ir::Expr *listOf(Unit &unit, const ExprList &elements, const ir::Type *element, Range range) {
  const ir::Type *type = unit.environment.libraryType("list", element);
  if (!type->inductive || !requireShortList(unit, elements.size(), range))
    return unit.giveUp(range);
  const auto construct = [&](llvm::StringRef name, ExprList fields) {
    ir::Expr *list = unit.expression(ExprKind::Apply, type, range, std::move(fields));
    list->pure = unit.environment.library.functions.lookup(name);
    list->typeArguments = {element};
    return list;
  };
  const ir::Expr *list = construct("nil", {});
  for (const ir::Expr *head : llvm::reverse(elements))
    list = construct("cons", {head, list});
  return list;
}

const ir::Expr *listLiteral(Unit &unit, const syntax::Expr &written, const ir::Type *hint) {
  const ir::Type *element = unit.inference.fresh();
  if (hint && hint->is(TypeKind::Inductive))
    unit.inference.unify(hint, unit.environment.libraryType("list", element));
  const TypeList types(written.operands.size(), element);
  return listOf(unit, checkArguments(unit, written.operands, types), element, written.range);
}

/// In an annotation, a string stands for the list of its characters.
const ir::Expr *stringLiteral(Unit &unit, const syntax::Expr &written, const ir::Type *hint) {
  if (hint && hint->is(TypeKind::Pointer))
    return unit.unsupported(written.range, "a string literal as a pointer in an annotation");
  ExprList characters;
  for (const char byte : written.text)
    characters.push_back(character(unit, byte, written.range));
  return listOf(unit, characters, unit.types.plainChar(), written.range);
}

const ir::Expr *sizeOf(Unit &unit, const syntax::Expr &written) {
  const llvm::SaveAndRestore unevaluated(unit.context, {Context::Allows::Reads, "'sizeof'"});
  if (const ir::Expr *size = sizeOfTypeId(unit, written))
    return size;
  const ir::Type *type = written.type ? checkType(unit, *written.type)
                                      : unit.typeOf(checkOperand(unit, *written.operands[0]));
  if (type->record && !type->record->size && written.type)
    return unknownSize(unit, type, written.range);
  if (!requireSize(unit, type, written.range))
    return unit.giveUp(written.range);
  if (type->is(TypeKind::Array) && type->count == 0)
    return unit.unsupported(written.range, "the size of an array whose type has no length");
  ir::Expr *size = unit.expression(ExprKind::Number, unit.types.pointerSized(false), written.range);
  size->text = std::to_string(*unit.types.sizeOf(type));
  size->measured = type;
  return size;
}

const ir::Expr *conditional(Unit &unit, const syntax::Expr &written, const ir::Type *type,
                            bool isEnforced) {
  const auto branch = isEnforced ? expect : infer;
  const ir::Expr *condition = checkCondition(unit, *written.operands[0]);
  const ir::Expr *whenTrue = branch(unit, *written.operands[1], type);
  const ir::Expr *whenFalse = branch(unit, *written.operands[2], type);
  if (!isEnforced)
    type = reconcile(unit, whenTrue, whenFalse);
  return unit.expression(ExprKind::Conditional, type, written.range,
                         {condition, whenTrue, whenFalse});
}

const ir::Expr *match(Unit &unit, const syntax::Expr &written, const ir::Type *type) {
  const llvm::SaveAndRestore restore(unit.context);
  if (unit.context.allows == Context::Allows::Effects)
    unit.context = {Context::Allows::Reads, "a switch expression"};
  const ir::Expr *value = infer(unit, *written.operands[0]);
  ir::Expr *made = unit.expression(ExprKind::Match, type, written.range, {value});
  made->cases =
      checkCases<ir::Expr>(unit, value, written.cases, written.range,
                           [&](const syntax::Expr &body) { return expect(unit, body, type); });
  return made;
}

const ir::Expr *quantifier(Unit &unit, const syntax::Expr &written) {
  const llvm::SaveAndRestore context(unit.context, {Context::Allows::Values, "'forall_'"});
  const Scope scope(unit.scopes);
  const ir::Variable *variable =
      unit.ghostVariable({written.text, written.range}, checkValueType(unit, *written.type));
  unit.scopes.add(*variable);
  ir::Expr *made = unit.expression(ExprKind::Forall, unit.simple(TypeKind::Bool), written.range);
  made->cases.push_back(
      {written.range, nullptr, {variable}, checkCondition(unit, *written.operands[0])});
  return made;
}

/// Where two assertions are joined, and not where the first starts.
Range placeOfMisuse(const syntax::Expr &written) {
  return written.joint.isValid() ? Range{written.joint, written.joint} : written.range;
}

const ir::Expr *misplaced(Unit &unit, const syntax::Expr &written) {
  switch (written.kind) {
  case Written::Bind:
    // Later uses of the variable are not further errors.
    unit.scopes.add(*unit.ghostVariable({written.text, written.range}, unit.environment.invalid));
    [[fallthrough]];
  case Written::Wildcard:
    return unit.failType(written.range, "a pattern can only be a predicate's argument, a fraction, "
                                        "or the right side of '|->' or '==' in an assertion");
  case Written::Conjunction:
  case Written::PointsTo:
  case Written::Fraction:
    return unit.failType(placeOfMisuse(written),
                         "expected a value, but this is an assertion about memory: "
                         "join assertions with '&*&', outside any expression");
  case Written::Ensures:
    return unit.fail(report::Kind::Syntax, written.range,
                     "'ensures' can stand inside an assertion only at the end of a precondition");
  case Written::Slice:
    return unit.failType(written.range, "an array range can only stand before '|->'");
  case Written::TypeId: return unit.unsupported(written.range, "'typeid' without '&'");
  case Written::Designated: return unit.unsupported(written.range, "designators in annotations");
  case Written::Unsupported: return unit.unsupported(written.range, written.text.str());
  default: return unit.giveUp(written.range);
  }
}

} // namespace

bool requireShortList(Unit &unit, size_t length, Range range) {
  if (length > maxListLiteral)
    unit.fail(report::Kind::Limit, range,
              fmt::format("a list literal may have at most {} elements", maxListLiteral));
  return length <= maxListLiteral;
}

const ir::Expr *checkOperand(Unit &unit, const syntax::Expr &ambiguous, const ir::Type *hint) {
  const syntax::Expr &written = unit.read(ambiguous);
  if (hint)
    hint = unit.inference.isOpen(hint) ? nullptr : unit.inference.resolve(hint);
  switch (written.kind) {
  case Written::Name: return checkName(unit, written, hint);
  case Written::Integer:
  case Written::Real:
  case Written::Character:
  case Written::Boolean: return literal(unit, written);
  case Written::String: return stringLiteral(unit, written, hint);
  case Written::List: return listLiteral(unit, written, hint);
  case Written::Unary: return checkUnary(unit, written);
  case Written::Binary: return checkBinary(unit, written);
  case Written::Postfix:
  case Written::Assign: return checkAssignment(unit, written);
  case Written::Conditional: return conditional(unit, written, hint, false);
  case Written::Switch: return match(unit, written, unit.inference.fresh());
  case Written::Forall: return quantifier(unit, written);
  case Written::Call: return checkCall(unit, written, hint);
  case Written::NewHandle: return checkNewHandle(unit, written);
  case Written::Index: return checkIndex(unit, written);
  case Written::Member:
  case Written::Arrow: return checkMember(unit, written);
  case Written::Cast: return checkCast(unit, written, false);
  case Written::Truncating: return checkTruncating(unit, written);
  case Written::SizeOf: return sizeOf(unit, written);
  case Written::OffsetOf: return checkOffsetOf(unit, written);
  default: return misplaced(unit, written);
  }
}

const ir::Expr *infer(Unit &unit, const syntax::Expr &written, const ir::Type *hint) {
  const ir::Expr *operand = checkOperand(unit, written, hint);
  return requireSmallType(unit, operand->type, written.range) ? valueOf(unit, operand)
                                                              : unit.giveUp(written.range);
}

const ir::Expr *expect(Unit &unit, const syntax::Expr &ambiguous, const ir::Type *type) {
  const syntax::Expr &written = unit.read(ambiguous);
  if (written.kind == Written::Switch)
    return match(unit, written, type);
  if (written.kind == Written::Conditional && !unit.inference.isOpen(type))
    return conditional(unit, written, type, true);
  return coerce(unit, infer(unit, written, type), type);
}

const ir::Expr *checkCondition(Unit &unit, const syntax::Expr &written) {
  return toCondition(unit, infer(unit, written, unit.simple(TypeKind::Bool)));
}

} // namespace geist::check
