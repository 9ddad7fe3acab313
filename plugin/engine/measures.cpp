#include "engine/measures.h"

#include "engine/assertions.h"
#include "engine/conformance.h"
#include "engine/pure.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;

class RecursiveCalls {
public:
  RecursiveCalls(Context &context, State &start)
      : context(context), fixpoint(*context.function.defines),
        measure(*context.function.contract->decreases),
        atEntry(valueOf(context, measure, start.frame)) {}

  void check(State state, const Expr &expression) {
    if (!hasCall(expression))
      return;
    const bool isAnd = expression.kind == Expr::Kind::Binary && expression.op == ir::Operator::And;
    const bool isOr = expression.kind == Expr::Kind::Binary && expression.op == ir::Operator::Or;
    const auto &operands = expression.operands;
    if (expression.kind == Expr::Kind::Conditional)
      return choose(std::move(state), *operands[0], operands[1], operands[2]);
    if (isAnd || isOr)
      return choose(std::move(state), *operands[0], isAnd ? operands[1] : nullptr,
                    isOr ? operands[1] : nullptr);
    for (const Expr *operand : operands)
      check(state, *operand);
    if (expression.pure == &fixpoint)
      requireSmaller(state, expression);
    for (const auto &alternative : expression.cases)
      checkCase(state, expression, alternative);
  }

private:
  [[nodiscard]] bool hasCall(const Expr &expression) const {
    bool found = false;
    ir::walk(expression, [&](const Expr &part) { found = found || part.pure == &fixpoint; });
    return found;
  }

  void choose(State state, const Expr &condition, const Expr *whenTrue, const Expr *whenFalse) {
    check(state, condition);
    Term fact = valueOf(context, condition, state.frame);
    for (auto &[side, isTrue] : context.branch(std::move(state), fact, &condition))
      if (const Expr *chosen = isTrue ? whenTrue : whenFalse)
        check(std::move(side), *chosen);
  }

  void checkCase(State state, const Expr &whole, const ir::Case<Expr> &alternative) {
    if (whole.kind == Expr::Kind::Forall) {
      const ir::Variable *variable = alternative.variables.front();
      Sort sort = context.vocabulary.sort(variable->type, state.frame.types);
      state.frame.values.set(variable, context.terms.fresh(variable->name, sort));
    } else if (!enterCase(context, state, valueOf(context, *whole.operands[0], state.frame),
                          *alternative.constructor, alternative.variables, alternative.range)) {
      return;
    }
    check(std::move(state), *alternative.body);
  }

  void requireSmaller(State &state, const Expr &call) {
    Frame callee = state.frame;
    for (auto [parameter, argument] : llvm::zip(fixpoint.parameters, call.operands))
      callee.values.set(parameter, valueOf(context, *argument, state.frame));
    prover::Terms &terms = context.terms;
    Term next = valueOf(context, measure, callee);
    context.require(
        state,
        terms.conjunction({terms.lessEqual(terms.integer(0), next), terms.less(next, atEntry)}),
        [&] {
          Failure failure{Kind::Termination,
                          call.range,
                          fmt::format("cannot prove that '{}' is smaller in this recursive call, "
                                      "and still not negative",
                                      ir::spell(measure)),
                          {}};
          return failure.note(measure.range, "the measure of '" + fixpoint.name + "'");
        });
  }

  Context &context;
  const ir::PureFunction &fixpoint;
  const Expr &measure;
  Term atEntry;
};

} // namespace

void verifyMeasure(Context &context) {
  const ir::Contract &contract = *context.function.contract;
  const Expr &equation = *std::get<ir::Fact>(contract.postcondition->node).condition;
  for (State &start : produce(context, enterContract(context, contract), *contract.precondition))
    RecursiveCalls(context, start).check(start, *equation.operands[1]);
}

} // namespace geist::engine
