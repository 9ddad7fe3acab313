#include "check/ranges.h"

#include "check/expressions.h"
#include "check/operators.h"
#include "check/patterns.h"
#include "check/places.h"
#include "ir/aggregates.h"

#include <fmt/core.h>

namespace geist::check {
namespace {

bool startsAtZero(const syntax::Expr &range) {
  const syntax::Expr *low = range.operands[1];
  return !low || (low->kind == Written::Integer && low->text == "0");
}

/// Moves `start` to the lower bound, and gives the number of elements.
ir::Pattern countElements(Unit &unit, const syntax::Expr &range, const ir::Expr *&start) {
  const syntax::Expr *high = range.operands[2];
  const ir::Type *integer = unit.types.plainInt();
  if (!high)
    return valuePattern(unit.unsupported(range.range, "an array range without an end"), integer);
  if (startsAtZero(range))
    return checkPattern(unit, *high, integer);
  const ir::Expr *offset = expect(unit, *range.operands[1], integer);
  start = offsetPointer(unit, start, ir::Operator::Add, offset, range.range);
  ir::Pattern end = checkPattern(unit, *high, integer);
  if (end.kind == ir::Pattern::Kind::Bind)
    unit.unsupported(end.range, "binding the end of an array range that does not start at 0");
  if (end.value)
    end.value = applyOperator(unit, ir::Operator::Subtract, end.value, offset, end.range);
  return end;
}

/// In `m[i..j][0..n]` the rows are whole, or their elements would not be one range.
bool coversRow(Unit &unit, const syntax::Expr &range, const ir::Type *row) {
  const syntax::Expr *high = range.operands[2];
  const ir::Expr *end = high ? expect(unit, *high, unit.types.plainInt()) : nullptr;
  if (row->is(TypeKind::Array) && startsAtZero(range) && end && end->kind == ExprKind::Number &&
      end->text == std::to_string(row->count))
    return true;
  unit.failType(
      range.range,
      row->is(TypeKind::Array)
          ? fmt::format("a range of rows has all of each row: write '[0..{}]'", row->count)
          : fmt::format("'{}' is not an array: it has no second range", spell(row)));
  return false;
}

} // namespace

ElementRange checkRange(Unit &unit, const syntax::Expr &written) {
  llvm::SmallVector<const syntax::Expr *, 2> ranges{&written};
  while (ranges.back()->operands[0]->kind == Written::Slice)
    ranges.push_back(ranges.back()->operands[0]);
  const syntax::Expr &outer = *ranges.pop_back_val();

  const ir::Expr *start = infer(unit, *outer.operands[0]);
  const ir::Type *element = unit.typeOf(dereference(unit, start, outer.range));
  if (element == unit.environment.invalid)
    start = unit.giveUp(outer.range);
  ir::Pattern count = countElements(unit, outer, start);
  for (const ir::Type *row = element; !ranges.empty() && start->kind != ExprKind::Unsupported;) {
    if (coversRow(unit, *ranges.pop_back_val(), row))
      row = row->element();
    else
      start = unit.giveUp(written.range);
  }
  const ir::Type *cell = ir::innermost(element);
  if (cell == element || start->kind == ExprKind::Unsupported)
    return {start, std::move(count), cell};

  if (!count.value)
    return {unit.unsupported(count.range, "a pattern for the number of rows"), count, cell};
  const ir::Expr *each =
      unit.number(std::to_string(ir::flatCount(element)), unit.types.plainInt(), written.range);
  count.value = applyOperator(unit, ir::Operator::Multiply, count.value, each, count.range);
  return {unit.expression(ExprKind::Convert, unit.types.pointer(cell), start->range, {start}),
          std::move(count), cell};
}

} // namespace geist::check
