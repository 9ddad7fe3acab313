#include "check/places.h"

#include "check/conversions.h"
#include "check/expressions.h"
#include "check/names.h"
#include "check/struct_literals.h"
#include "check/types.h"
#include "ir/aggregates.h"

namespace geist::check {
namespace {

using FieldPath = llvm::SmallVector<const ir::Field *, 2>;

/// The fields that lead to `name`, through anonymous members.
FieldPath findField(const ir::Record &record, llvm::StringRef name) {
  for (const ir::Field *field : record.fields) {
    if (field->name == name)
      return {field};
    if (!field->name.empty() || !field->type->record)
      continue;
    if (FieldPath path = findField(*field->type->record, name); !path.empty()) {
      path.insert(path.begin(), field);
      return path;
    }
  }
  return {};
}

const ir::Expr *noSuchField(Unit &unit, const ir::Type *type, const syntax::Expr &written) {
  Suggestion suggestion(written.text);
  if (type->record) {
    if (unit.environment.damage.isBroken(type->record))
      return unit.giveUp(written.range);
    for (const ir::Field *field : type->record->fields)
      suggestion.consider(field->name);
  }
  return suggestion.fail(unit, report::Kind::Name, written.range,
                         fmt::format("'{}' has no field '{}'", spell(type), written.text.str()));
}

const ir::Expr *structMember(Unit &unit, const ir::Expr *base, const syntax::Expr &written) {
  const ir::Type *type = unit.typeOf(base);
  const FieldPath path = findField(*type->record, written.text);
  if (path.empty())
    return noSuchField(unit, type, written);
  if (base->kind == ExprKind::Variable && !base->variable->livesInMemory)
    base = valueOf(unit, base);
  if (!isPlace(base) && path.back()->isGhost)
    return unit.failType(written.range, "a struct value has no ghost fields");
  for (const ir::Field *field : path) {
    ir::Expr *member = unit.expression(isPlace(base) ? ExprKind::Member : ExprKind::Extract,
                                       isPlace(base) ? field->type : typeInValue(unit, *field),
                                       written.range, {base});
    member->field = field;
    base = member;
  }
  return base;
}

const ir::Expr *select(Unit &unit, const ir::Expr *value, const syntax::Expr &written) {
  const ir::Type *type = unit.typeOf(value);
  if (type->inductive->constructors.size() != 1)
    return unit.failType(written.range, fmt::format("'{}' has several constructors: use a switch "
                                                    "to reach a field",
                                                    spell(type)));
  const ir::PureFunction *constructor = type->inductive->constructors.front();
  for (const auto [index, field] : llvm::enumerate(constructor->parameters)) {
    if (field->name != written.text)
      continue;
    ir::Expr *selected = unit.expression(
        ExprKind::Select,
        substitute(unit.types, field->type, constructor->typeParameters, type->arguments),
        written.range, {value});
    selected->pure = constructor;
    selected->index = index;
    selected->typeArguments = type->arguments;
    return selected;
  }
  return noSuchField(unit, type, written);
}

const ir::Expr *requireMemory(Unit &unit, const ir::Expr *place) {
  if (!isPlace(place))
    return unit.mistyped(place, "a place in memory, such as '*p' or 'p->f'");
  if (place->kind != ExprKind::Variable || place->variable->livesInMemory)
    return place;
  const std::string &name = place->variable->name;
  if (const Local *local = unit.scopes.find(name); local && local->real == place->variable) {
    local->real->livesInMemory = true;
    return place;
  }
  const bool isPointer = hasKind(unit, place, TypeKind::Pointer);
  return unit.failType(place->range,
                       fmt::format("'{}' is a value here, and has no place in memory{}", name,
                                   isPointer ? fmt::format("; did you mean '*{}'?", name) : ""));
}

/// `f.name` is the `static` local of that name in the function `f`.
const ir::Expr *staticLocal(Unit &unit, const ir::Function &function, const syntax::Expr &written) {
  RealNames *real = realNamesOf(unit);
  if (const ir::Variable *variable =
          real ? real->globalNamed(function.name + "." + written.text.str()) : nullptr)
    return variablePlace(unit, *variable, written.range);
  return unit.fail(report::Kind::Name, written.range,
                   fmt::format("this file defines no '{}' that has exactly one static local '{}'",
                               function.name, written.text.str()));
}

const ir::Expr *typeId(Unit &unit, const syntax::Expr &written) {
  const ir::Type *type = checkType(unit, *written.type);
  if (anyPart(type, [](const ir::Type *part) { return part->is(TypeKind::Parameter); }))
    return unit.unsupported(written.range, "'typeid' of a type parameter");
  ir::Expr *id = unit.expression(ExprKind::TypeId, unit.types.voidPointer(), written.range);
  id->typeArguments = {type};
  return id;
}

} // namespace

bool isPlace(const ir::Expr *expression) {
  return llvm::is_contained({ExprKind::Variable, ExprKind::Dereference, ExprKind::Member},
                            expression->kind);
}

const ir::Variable *loadedVariable(const ir::Expr *value) {
  return value->kind == ExprKind::Load ? value->operands[0]->variable : nullptr;
}

const ir::Expr *variablePlace(Unit &unit, const ir::Variable &variable, Range range) {
  if (unit.inference.resolve(variable.type) == unit.environment.invalid)
    return unit.giveUp(range);
  if (llvm::is_contained(unit.laterInRound, &variable))
    return unit.fail(report::Kind::Name, range,
                     "a loop's clauses cannot use what the annotation of its head introduces: "
                     "declare it before that");
  ir::Expr *place = unit.expression(ExprKind::Variable, variable.type, range);
  place->variable = &variable;
  return place;
}

const ir::Expr *valueOf(Unit &unit, const ir::Expr *operand) {
  if (!isPlace(operand))
    return operand;
  const ir::Type *type = unit.typeOf(operand);
  const Range range = operand->range;
  if (type->is(TypeKind::Array))
    return unit.expression(ExprKind::AddressOf, unit.types.pointer(type->element()), range,
                           {operand});
  if (type->is(TypeKind::Unsupported))
    return unit.unsupported(range, fmt::format("values of type '{}'", spell(type)));
  if (operand->kind == ExprKind::Dereference &&
      (type->is(TypeKind::Void) || type->is(TypeKind::Function)))
    return unit.mistyped(operand->operands[0], "a pointer to an object");
  if (operand->kind == ExprKind::Dereference && !requireSize(unit, type, range))
    return unit.giveUp(range);
  if (unit.context.allows == Context::Allows::Values) {
    if (operand->kind != ExprKind::Variable)
      return unit.failType(range, fmt::format("{} cannot read memory: bind the value with "
                                              "'|-> ?v', and use 'v'",
                                              unit.context.subject));
    unit.requireOutOfMemory(*operand->variable, range);
  }
  return unit.expression(ExprKind::Load, type, range, {operand});
}

const ir::Expr *checkMemoryPlace(Unit &unit, const syntax::Expr &written) {
  return requireMemory(unit, checkOperand(unit, written));
}

bool requireSize(Unit &unit, const ir::Type *type, Range range) {
  if (unit.types.sizeOf(type))
    return true;
  if (type == unit.environment.invalid)
    unit.giveUp(range);
  else if (type->is(TypeKind::Parameter) || type->is(TypeKind::Unsupported))
    unit.unsupported(range, fmt::format("objects of type '{}'", spell(type)));
  else
    unit.failType(range, fmt::format("'{}' has no size: it is {}", spell(type),
                                     type->record ? "incomplete" : "not a C object type"));
  return false;
}

const ir::Expr *dereference(Unit &unit, const ir::Expr *pointer, Range range) {
  if (!hasKind(unit, pointer, TypeKind::Pointer))
    return unit.mistyped(pointer, "a pointer");
  const ir::Type *pointee = unit.typeOf(pointer)->pointee();
  if (pointee == unit.environment.invalid)
    return unit.giveUp(range);
  return unit.expression(ExprKind::Dereference, pointee, range, {pointer});
}

const ir::Expr *offsetPointer(Unit &unit, const ir::Expr *pointer, ir::Operator op,
                              const ir::Expr *offset, Range range) {
  if (!hasKind(unit, pointer, TypeKind::Pointer))
    return unit.mistyped(pointer, "a pointer");
  const ir::Type *type = unit.typeOf(pointer);
  if (!requireSize(unit, type->pointee(), range))
    return unit.giveUp(range);
  ir::Expr *sum = unit.expression(ExprKind::PointerAdd, type, range,
                                  {pointer, coerce(unit, offset, unit.types.plainInt())});
  sum->op = op;
  return sum;
}

const ir::Expr *checkAddress(Unit &unit, const syntax::Expr &written) {
  const syntax::Expr &target = unit.read(*written.operands[0]);
  if (target.kind == Written::TypeId)
    return typeId(unit, target);
  const ir::Expr *operand = checkOperand(unit, target);
  if (operand->kind == ExprKind::FunctionAddress)
    return operand;
  const ir::Expr *place = requireMemory(unit, operand);
  if (!isPlace(place))
    return place;
  if (place->field && place->field->isGhost)
    return unit.unsupported(written.range, "the address of a ghost field");
  if (place->field && ir::isBitField(place->field->type))
    return unit.failType(written.range, "a bit-field has no address");
  return unit.expression(ExprKind::AddressOf, unit.types.pointer(unit.typeOf(place)), written.range,
                         {place});
}

const ir::Expr *checkIndex(Unit &unit, const syntax::Expr &written) {
  const ir::Expr *pointer = infer(unit, *written.operands[0]);
  const ir::Expr *index = infer(unit, *written.operands[1]);
  return dereference(unit, offsetPointer(unit, pointer, ir::Operator::Add, index, written.range),
                     written.range);
}

const ir::Expr *checkMember(Unit &unit, const syntax::Expr &written) {
  const syntax::Expr &left = *written.operands[0];
  const ir::Expr *base = checkOperand(unit, left);
  if (base->kind == ExprKind::FunctionAddress && written.kind == Written::Member)
    return staticLocal(unit, *base->function, written);
  // On an inductive value, `->` means the same as `.`.
  if (written.kind == Written::Arrow && !hasKind(unit, base, TypeKind::Inductive))
    base = dereference(unit, valueOf(unit, base), left.range);
  const ir::Type *type = unit.typeOf(base);
  if (type->is(TypeKind::Record))
    return structMember(unit, base, written);
  if (type->is(TypeKind::Inductive))
    return select(unit, valueOf(unit, base), written);
  if (type->is(TypeKind::Unsupported) && type != unit.environment.invalid)
    return unit.unsupported(written.range, fmt::format("the members of '{}'", spell(type)));
  if (type->is(TypeKind::Pointer) && (written.text == "provenance" || written.text == "address"))
    return unit.unsupported(written.range, fmt::format("'.{}'", written.text.str()));
  return unit.mistyped(base, "a struct");
}

const ir::Expr *checkOffsetOf(Unit &unit, const syntax::Expr &written) {
  const ir::Type *type = checkType(unit, *written.type);
  if (!requireSize(unit, type, written.range))
    return unit.giveUp(written.range);
  const FieldPath path = type->record ? findField(*type->record, written.text) : FieldPath();
  if (path.empty())
    return noSuchField(unit, type, written);
  if (path.back()->isGhost || ir::isBitField(path.back()->type))
    return unit.failType(written.range, "a ghost field or a bit-field has no offset");
  ir::Expr *offset =
      unit.expression(ExprKind::Number, unit.types.pointerSized(false), written.range);
  uint64_t bytes = 0;
  for (const ir::Field *field : path)
    bytes += field->offset;
  offset->text = std::to_string(bytes);
  offset->field = path.size() == 1 ? path.front() : nullptr;
  return offset;
}

} // namespace geist::check
