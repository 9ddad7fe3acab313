#include "check/struct_literals.h"

#include "check/expressions.h"
#include "check/places.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

const ir::Expr *fieldValue(Unit &unit, const ir::Field &field, const syntax::Expr &ambiguous) {
  const syntax::Expr &written = unit.read(ambiguous);
  if (field.type->record && written.kind == Written::List)
    return checkStructLiteral(unit, field.type, written);
  return expect(unit, written, typeInValue(unit, field));
}

} // namespace

const ir::Type *typeInValue(Unit &unit, const ir::Field &field) {
  return field.type->is(TypeKind::Array)
             ? unit.environment.libraryType("list", ir::innermost(field.type))
             : field.type;
}

const ir::Expr *checkStructLiteral(Unit &unit, const ir::Type *type, const syntax::Expr &list) {
  if (!requireSize(unit, type, list.range))
    return unit.giveUp(list.range);
  if (type->record->isUnion)
    return unit.unsupported(list.range, "a literal of a union in an annotation");
  std::vector<const ir::Field *> fields;
  llvm::copy_if(type->record->fields, std::back_inserter(fields),
                [](const ir::Field *field) { return !field->isGhost; });

  ExprList values(fields.size(), nullptr);
  size_t next = 0;
  for (const syntax::Expr *item : list.operands) {
    const bool isNamed = item->kind == Written::Designated;
    if (isNamed)
      next =
          llvm::find_if(fields, [&](const ir::Field *field) { return field->name == item->text; }) -
          fields.begin();
    if (next == fields.size())
      return isNamed
                 ? unit.fail(report::Kind::Name, item->range,
                             fmt::format("a value of '{}' has no field '{}'", spell(type),
                                         item->text.str()))
                 : unit.failType(item->range, fmt::format("'{}' has no more fields", spell(type)));
    if (values[next])
      return unit.failType(item->range,
                           fmt::format("the field '{}' is given twice", fields[next]->name));
    values[next] = fieldValue(unit, *fields[next], isNamed ? *item->operands[0] : *item);
    ++next;
  }
  for (auto [value, field] : llvm::zip(values, fields))
    if (!value)
      value = unit.expression(ExprKind::Zero, field->type, list.range);
  return unit.expression(ExprKind::Aggregate, type, list.range, std::move(values));
}

} // namespace geist::check
