#include "engine/rows.h"

#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {

using ir::Expr;

bool indexesRow(const Expr &sum) {
  if (sum.kind != Expr::Kind::PointerAdd || sum.isGhost ||
      sum.operands[0]->kind != Expr::Kind::AddressOf)
    return false;
  const Expr &row = *sum.operands[0]->operands[0];
  return row.kind == Expr::Kind::Dereference && row.type->is(ir::Type::Kind::Array) &&
         row.type->count != 0 && sum.type->pointee() == row.type->element();
}

bool staysInRow(Context &context, const State &state, const Expr &sum,
                llvm::ArrayRef<Term> operands, bool isFollowed) {
  if (!indexesRow(sum))
    return true;
  prover::Terms &terms = context.terms;
  const Expr &row = *sum.operands[0]->operands[0];
  Term index = terms.scale(sum.op == ir::Operator::Subtract ? -1 : 1, operands[1]);
  Term last = terms.integer(static_cast<int64_t>(row.type->count) - (isFollowed ? 1 : 0));
  return context.require(
      state,
      terms.conjunction({terms.lessEqual(terms.integer(0), index), terms.lessEqual(index, last)}),
      [&] {
        return Failure{Kind::Pointer,
                       sum.range,
                       fmt::format("the index '{}' may lie outside '{}', which has {} elements",
                                   ir::spell(*sum.operands[1]), ir::spell(row), row.type->count),
                       {}};
      });
}

} // namespace geist::engine
