#include "check/type_ids.h"

#include "check/expressions.h"

namespace geist::check {
namespace {

const ir::Expr *sizeIn(Unit &unit, const ir::Expr *id, Range range) {
  return unit.expression(ExprKind::Convert, unit.types.pointerSized(false), range, {id});
}

} // namespace

const ir::Expr *sizeOfTypeId(Unit &unit, const syntax::Expr &written) {
  if (written.type)
    return nullptr;
  const syntax::Expr &cast = unit.read(*written.operands[0]);
  if (cast.kind != Written::Cast || cast.type->kind != syntax::Type::Kind::Named ||
      cast.type->name != "pointer")
    return nullptr;
  return sizeIn(unit, expect(unit, *cast.operands[0], unit.types.voidPointer()), written.range);
}

const ir::Expr *unknownSize(Unit &unit, const ir::Type *type, Range range) {
  ir::Expr *id = unit.expression(ExprKind::TypeId, unit.types.voidPointer(), range);
  id->typeArguments = {type};
  return sizeIn(unit, id, range);
}

} // namespace geist::check
