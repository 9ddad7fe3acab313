#pragma once

#include "check/unit.h"

namespace geist::check {

bool isPlace(const ir::Expr *expression);
/// The variable whose value `value` is, if it is nothing more.
const ir::Variable *loadedVariable(const ir::Expr *value);
const ir::Expr *variablePlace(Unit &unit, const ir::Variable &variable, Range range);

/// What a place holds, or for an array its address. A value stays as it is.
const ir::Expr *valueOf(Unit &unit, const ir::Expr *operand);
inline const ir::Expr *readVariable(Unit &unit, const ir::Variable &variable, Range range) {
  return valueOf(unit, variablePlace(unit, variable, range));
}

/// A place that has an address. A real local moves into memory for it.
const ir::Expr *checkMemoryPlace(Unit &unit, const syntax::Expr &written);

/// `*pointer`
const ir::Expr *dereference(Unit &unit, const ir::Expr *pointer, Range range);
/// `pointer + offset` or `pointer - offset`
const ir::Expr *offsetPointer(Unit &unit, const ir::Expr *pointer, ir::Operator op,
                              const ir::Expr *offset, Range range);
/// Whether values of the type have a size that is known here. Reports it if not.
bool requireSize(Unit &unit, const ir::Type *type, Range range);

/// `&operand`
const ir::Expr *checkAddress(Unit &unit, const syntax::Expr &written);
/// `a[i]`
const ir::Expr *checkIndex(Unit &unit, const syntax::Expr &written);
/// `a.f` or `p->f`: a place or a value.
const ir::Expr *checkMember(Unit &unit, const syntax::Expr &written);
const ir::Expr *checkOffsetOf(Unit &unit, const syntax::Expr &written);

} // namespace geist::check
