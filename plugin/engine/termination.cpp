#include "engine/termination.h"

#include "engine/call_permissions.h"
#include "engine/pure.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

const ir::MatchStmt *leadingSwitch(const ir::Stmt &statement) {
  if (const auto *block = std::get_if<ir::Block>(&statement.node))
    return block->statements.empty() ? nullptr : leadingSwitch(*block->statements.front());
  return std::get_if<ir::MatchStmt>(&statement.node);
}

bool contains(const ir::Stmt &statement, const ir::Expr *call) {
  bool found = false;
  ir::walk(
      statement, [](const ir::Stmt &) {},
      [&](const ir::Expr &part) { found = found || &part == call; });
  return found;
}

/// Induction on the parameter that the body starts by switching on. A case that starts by switching
/// on a later parameter may shrink that one instead, and keep the first.
class Induction {
public:
  Induction(Context &context, const State &state, const Invocation &invocation)
      : context(context), state(state), invocation(invocation), lemma(context.running()),
        assigned(assignedIn(*lemma.body)) {}

  bool shrinks() {
    size_t earliest = 0;
    for (const ir::Stmt *body = lemma.body; body;) {
      const ir::MatchStmt *match = leadingSwitch(*body);
      const ir::Variable *switched = match ? plainVariable(match->value) : nullptr;
      const size_t index = llvm::find(lemma.parameters, switched) - lemma.parameters.begin();
      if (index == lemma.parameters.size() || index < earliest || assigned.contains(switched))
        return false;
      if (isPartOf(switched, invocation.arguments[index]))
        return true;
      if (!isValueOf(switched, invocation.arguments[index]))
        return false;
      const auto taken = llvm::find_if(
          match->cases, [&](const auto &each) { return contains(*each.body, invocation.source); });
      body = taken == match->cases.end() ? nullptr : taken->body;
      earliest = index + 1;
    }
    return false;
  }

private:
  bool isValueOf(const ir::Variable *variable, Term argument) {
    Term value = context.namingFrame(state).values.lookup(variable);
    return value && context.areEqual(state, value, argument);
  }

  bool isPartOf(const ir::Variable *whole, Term argument) {
    Variables parts;
    ir::walk(
        *lemma.body,
        [&](const ir::Stmt &statement) {
          const auto *match = std::get_if<ir::MatchStmt>(&statement.node);
          const ir::Variable *switched = match ? plainVariable(match->value) : nullptr;
          if (!switched || (switched != whole && !parts.contains(switched)))
            return;
          for (const auto &alternative : match->cases)
            for (const ir::Variable *part : alternative.variables)
              if (part && !assigned.contains(part))
                parts.insert(part);
        },
        [](const ir::Expr &) {});
    const Frame &body = context.namingFrame(state);
    return llvm::any_of(
               parts,
               [&](const ir::Variable *part) { return body.values.lookup(part) == argument; }) ||
           llvm::any_of(parts, [&](const ir::Variable *part) { return isValueOf(part, argument); });
  }

  Context &context;
  const State &state;
  const Invocation &invocation;
  const ir::Function &lemma;
  Variables assigned;
};

/// A lemma allocates nothing, so it can set a whole cell aside only so often. The proof of a
/// function type gets its cells for nothing.
bool keepsCell(Context &context, const State &state) {
  return context.running().isLemma && !context.progress.pointerCaller &&
         llvm::any_of(state.heap, [&](const Chunk &chunk) {
           return chunk.shape.is(Shape::Kind::Cell) && chunk.fraction == context.terms.real(1);
         });
}

constexpr const char *comesLater = "it comes later, so the two could call each other for ever";

Failure refusal(const ir::Function &caller, const ir::Function &callee, Range range,
                const char *problem) {
  Failure failure{Kind::Termination,
                  range,
                  fmt::format("'{}' must terminate, and cannot call '{}': {}", caller.name,
                              callee.name, problem),
                  {}};
  return failure.note(callee.range, "declared here");
}

} // namespace

bool mustTerminate(const Context &context) {
  return context.running().isLemma || context.running().contract->terminates;
}

bool mayCall(Context &context, const State &state, const ir::Function &callee, Range range) {
  const ir::Function &caller = context.running();
  if (!mustTerminate(context) || &callee == &caller || (callee.isLemma && !caller.isLemma) ||
      (callee.isLemma && !callee.site && !context.function.isLemma))
    return true;
  const char *problem = nullptr;
  if (!callee.isLemma && !callee.contract->terminates)
    problem = "its contract does not say 'terminates'";
  else if (std::tie(callee.position, callee.rank) > std::tie(caller.position, caller.rank) &&
           !(callee.isLibrary && !callee.isLemma))
    problem =
        callee.position == caller.position
            ? "it does not end before this one does, so the two could call each other for ever"
            : comesLater;
  if (problem)
    context.fail(state, [&] { return refusal(caller, callee, range, problem); });
  return !problem;
}

Results<bool> admitCall(Context &context, State state, const ir::Function &callee, Range range) {
  const ir::Function &caller = context.running();
  if (!caller.isLemma && !callee.isLemma && !callee.isLibrary && caller.contract->terminates &&
      callee.contract->terminates) {
    const auto explain = [&] { return refusal(caller, callee, range, comesLater); };
    if (callee.position > caller.position)
      return withValue(
          pay(context, std::move(state), context.vocabulary.addressOf(callee), explain), true);
    if (&callee == &caller && !caller.contract->decreases)
      if (std::optional<States> paid = tryPay(context, state, context.vocabulary.addressOf(callee)))
        return withValue(std::move(*paid), true);
  }
  return mayCall(context, state, callee, range) ? just(std::move(state), false) : Results<bool>();
}

States admitPointerCall(Context &context, State state, const ir::Expr &call, Term pointer) {
  if (!mustTerminate(context))
    return just(std::move(state));
  const auto explain = [&](const std::string &problem) {
    return Failure{Kind::Termination,
                   call.range,
                   fmt::format("'{}' must terminate, and {}", context.function.name, problem),
                   {}};
  };
  if (call.functionType->contract.terminates)
    return pay(context, std::move(state), pointer,
               [&] { return explain("a call through a pointer might come back to it"); });
  context.fail(state, [&] {
    return explain("the contract of '" + call.functionType->name + "' does not say 'terminates'");
  });
  return {};
}

bool mayPointTo(Context &context, const State &state, const ir::Function &lemma, Range range) {
  if (&lemma != &context.running())
    return mayCall(context, state, lemma, range);
  context.fail(
      state, Kind::Termination, range,
      fmt::format("'{}' cannot make a pointer to itself: it could then call itself for ever",
                  lemma.name));
  return false;
}

Term decreases(Context &context, Term before, Term after) {
  return context.terms.conjunction({context.terms.lessEqual(context.terms.integer(0), before),
                                    context.terms.less(after, before)});
}

bool recursionEnds(Context &context, State &state, const Invocation &invocation) {
  if (!mustTerminate(context))
    return true;
  Activation &progress = context.progress.running;
  const std::string &name = context.running().name;
  if (const ir::Expr *measure = context.running().contract->decreases)
    return context.require(
        state, decreases(context, progress.entryMeasure, valueOf(context, *measure, state.frame)),
        [&] {
          Failure failure{
              Kind::Termination,
              invocation.range,
              fmt::format(
                  "cannot prove that '{}' is not negative and is smaller in this recursive call",
                  ir::spell(*measure)),
              {}};
          return failure.note(measure->range, "the measure of '" + name + "'");
        });
  if (keepsCell(context, state))
    return true;
  const bool chunkShrinks =
      progress.chunkShrinks && state.frame.consumedDepth.value_or(Depth()).value_or(0) > 0;
  const bool valueShrinks =
      progress.valueShrinks && context.running().isLemma &&
      context.escalate([&] { return Induction(context, state, invocation).shrinks(); },
                       chunkShrinks ? prover::Effort::Deep : prover::Effort::Thorough);
  if (chunkShrinks || valueShrinks) {
    progress.chunkShrinks = chunkShrinks;
    progress.valueShrinks = valueShrinks;
    return true;
  }
  context.fail(state, Kind::Termination, invocation.range,
               fmt::format("this recursive call of '{}' might not end: every call must pass {}a "
                           "chunk from inside the "
                           "precondition's first one, or the contract needs 'decreases'",
                           name,
                           context.running().isLemma
                               ? "a part of the parameter that the body switches on, or "
                               : ""));
  return false;
}

} // namespace geist::engine
