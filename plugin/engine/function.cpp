#include "engine/function.h"

#include "engine/assertions.h"
#include "engine/atomicity.h"
#include "engine/conformance.h"
#include "engine/execute.h"
#include "engine/explain.h"
#include "engine/leaks.h"
#include "engine/measures.h"
#include "engine/pure.h"
#include "engine/stability.h"
#include "engine/updates.h"
#include "engine/variables.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// Checks that the function may return like this. Falling off `main` returns 0.
bool settleResult(Context &context, const State &state, Term &value, Range where) {
  const ir::Function &function = context.running();
  if (function.isNoReturn) {
    context.fail(state, [&] {
      Failure failure{
          Kind::Return,
          where,
          fmt::format("'{}' is declared not to return, but may return here", function.name),
          {}};
      return failure.note(function.range, "declared here");
    });
    return false;
  }
  if (value || !function.contract->result)
    return true;
  if (function.name == "main" && !function.isLemma)
    value = context.terms.integer(0);
  else
    context.fail(state, Kind::Return, where,
                 fmt::format("'{}' may get here without returning a value", function.name));
  return value != nullptr;
}

void leave(Context &context, State state, const Jump &jump, const Frame &entry) {
  const ir::Function &function = context.running();
  const Range where =
      jump.source ? jump.source->range : std::get<ir::Block>(function.body->node).end;
  if (jump.source && !jump.is(Jump::Kind::Return))
    return context.fail(
        state, [&] { return unsupported(where, "a jump into a loop or into a ghost block"); });
  Term value = jump.value;
  if (!settleResult(context, state, value, where))
    return;
  States states = just(std::move(state));
  for (const ir::Variable *parameter : function.parameters)
    states = then(std::move(states), [&](State next) {
      return releaseLocal(context, std::move(next), *parameter, where);
    });
  const Demand demand{Kind::Postcondition, where, "the postcondition of", function.name,
                      "when it returns here"};
  for (State &last : states) {
    // The contract speaks of the arguments as they were passed.
    last.frame = entry;
    if (value)
      bind(context, function.contract->result, value, last.frame);
    for (State &updated : requireUpdated(context, std::move(last), *function.contract, where))
      for (State &rest :
           consume(context, std::move(updated), *function.contract->postcondition, demand))
        checkLeaks(context, std::move(rest), where, "when '" + function.name + "' returns");
  }
}

void runFrom(Context &context, State state) {
  const ir::Function &function = context.running();
  const ir::Contract &contract = *function.contract;
  state.frame.producedDepth.reset();
  const Frame entry = state.frame;
  const llvm::SaveAndRestore outerEntry(context.progress.entry,
                                        function.isLemma ? context.progress.entry : &entry);
  expectUpdate(context, state, contract);
  if (contract.atomicity == ir::Contract::Atomicity::Atomic)
    beginSection(state, function.range, true);
  if (contract.decreases)
    context.progress.running.entryMeasure = valueOf(context, *contract.decreases, state.frame);
  for (auto [parameter, passed] : llvm::zip(function.parameters, contract.parameters))
    declareParameter(context, state, *parameter, entry.values.lookup(passed));
  for (State &start :
       function.site ? just(std::move(state)) : gainConstants(context, std::move(state)))
    for (auto &[end, jump] : execute(context, std::move(start), *function.body))
      leave(context, std::move(end), jump, entry);
}

} // namespace

void verifyBody(Context &context) {
  const ir::Function &function = context.function;
  if (function.handle)
    return verifyStability(context, *function.handle);
  if (function.defines)
    return verifyMeasure(context);
  const ir::Assertion &precondition = *function.contract->precondition;
  State state = enterContract(context, *function.contract);
  state.frame.producedDepth = 0;
  States starts = produce(context, std::move(state), precondition);
  if (!function.isLemma && !context.failed() && llvm::all_of(starts, [&](const State &start) {
        return context.escalate([&] { return context.isDead(start); }, prover::Effort::Deep);
      }))
    return context.reject(
        {Kind::Vacuous,
         precondition.range,
         fmt::format("the precondition of '{}' can never hold, so its proof would say nothing",
                     function.name),
         {}});
  for (State &start : starts)
    runFrom(context, std::move(start));
}

void verifyInnerLemma(Context &context, State state, const ir::Function &lemma) {
  const llvm::SaveAndRestore running(context.progress.running, Activation{&lemma});
  addParameters(context, state, *lemma.contract);
  state.frame.producedDepth = 0;
  for (State &start : produce(context, std::move(state), *lemma.contract->precondition))
    runFrom(context, std::move(start));
}

} // namespace geist::engine
