#include "engine/overlap.h"

#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ExprKind = ir::Expr::Kind;

/// Whether the compiler may copy the value straight from a place, without a temporary.
bool mayStayInPlace(const ir::Expr &value) {
  if (value.kind == ExprKind::Conditional)
    return mayStayInPlace(*value.operands[1]) || mayStayInPlace(*value.operands[2]);
  if (value.kind == ExprKind::Comma || value.kind == ExprKind::Statements)
    return mayStayInPlace(*value.operands.back());
  return value.kind == ExprKind::Load;
}

bool hasChunk(const State &state, unsigned serial) {
  return llvm::any_of(state.heap, [&](const Chunk &chunk) { return chunk.serial == serial; });
}

} // namespace

void noteCopySource(Context &context, size_t since, Term address) {
  for (Access &access : llvm::drop_begin(context.progress.accesses, since))
    access.address = address;
}

OverlapCheck::OverlapCheck(Context &context, const State &before, const ir::Expr &assignment,
                           Term target, llvm::ArrayRef<Access> reads)
    : context(context), assignment(assignment), target(target) {
  if (assignment.isGhost || !assignment.type->record || !mayStayInPlace(*assignment.operands[1]))
    return;
  for (const Access &read : reads)
    if (!read.birth && read.address && read.address != target && hasChunk(before, read.serial))
      sources.push_back(read);
}

bool OverlapCheck::passes(const State &written) const {
  prover::Terms &terms = context.terms;
  const auto explain = [&] {
    return Failure{Kind::Pointer,
                   assignment.range,
                   fmt::format("'{}' may overlap a part of '{}', which C forbids in an assignment; "
                               "copy it to a variable first",
                               ir::spell(*assignment.operands[1]),
                               ir::spell(*assignment.operands[0])),
                   {}};
  };
  return llvm::all_of(sources, [&](const Access &source) {
    if (hasChunk(written, source.serial))
      return true;
    Term size = context.sizeOf(assignment.type);
    Term distance =
        terms.subtract(context.pointers.address(target), context.pointers.address(source.address));
    return context.require(
        written,
        terms.disjunction({terms.equal(distance, terms.integer(0)), terms.lessEqual(size, distance),
                           terms.lessEqual(size, terms.scale(-1, distance))}),
        explain);
  });
}

} // namespace geist::engine
