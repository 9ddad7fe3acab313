#include "check/inner_ensures.h"

#include "check/assertions.h"

namespace geist::check {

const ir::Assertion *InnerEnsures::add(const syntax::Expr &written) {
  const Scope scope(unit.scopes);
  if (result)
    unit.scopes.add(*result);
  ir::Expr *truth = unit.expression(ExprKind::Boolean, unit.simple(TypeKind::Bool), written.range);
  truth->flag = true;
  const ir::Assertion *marker = unit.assertion(written.range, ir::Fact{truth});
  clauses.insert({marker, Clause{checkAssertion(unit, *written.operands[0])}});
  return marker;
}

const ir::Assertion *InnerEnsures::postcondition(const ir::Assertion &precondition,
                                                 const ir::Assertion &otherwise) {
  const ir::Assertion *whole = clauses.empty() ? &otherwise : follow(precondition, otherwise);
  for (const auto &[marker, clause] : clauses)
    if (!clause.isLast)
      unit.fail(report::Kind::Syntax, marker->range,
                "nothing may follow an 'ensures' inside a precondition");
  return whole;
}

// A contract's conditions read no memory, so they come out as they did in the precondition, and
// what that bound on the same path is still in the frame.
const ir::Assertion *InnerEnsures::follow(const ir::Assertion &part,
                                          const ir::Assertion &otherwise) {
  if (auto *found = clauses.find(&part); found != clauses.end()) {
    found->second.isLast = true;
    return found->second.postcondition;
  }
  if (const auto *all = std::get_if<ir::Conjunction>(&part.node); all && !all->parts.empty())
    return follow(*all->parts.back(), otherwise);
  if (const auto *choice = std::get_if<ir::Choice>(&part.node)) {
    const ir::Choice again{choice->condition, follow(*choice->whenTrue, otherwise),
                           follow(*choice->whenFalse, otherwise)};
    return again.whenTrue == again.whenFalse ? &otherwise : unit.assertion(part.range, again);
  }
  const auto *split = std::get_if<ir::CaseSplit>(&part.node);
  if (!split)
    return &otherwise;
  ir::CaseSplit again = *split;
  bool differs = false;
  for (auto &alternative : again.cases) {
    alternative.body = follow(*alternative.body, otherwise);
    differs |= alternative.body != &otherwise;
  }
  return differs ? unit.assertion(part.range, std::move(again)) : &otherwise;
}

} // namespace geist::check
