#include "engine/assertions.h"
#include "engine/atoms.h"
#include "engine/choice_plan.h"
#include "engine/definedness.h"
#include "engine/describe.h"
#include "engine/evaluate.h"
#include "engine/inference.h"
#include "engine/limits.h"
#include "engine/memory.h"
#include "engine/pure.h"
#include "engine/selection.h"
#include "engine/unfolding.h"
#include "engine/unknowns.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;

class Consumer {
public:
  Consumer(Context &context, const Demand &demand, Taken taken)
      : context(context), demand(demand), taken(taken) {}

  States run(State state, const ir::Assertion &assertion) {
    if (context.isStopped())
      return {};
    if (context.choices)
      context.choices->noteReached(context, assertion);
    if (const auto *conjunction = std::get_if<ir::Conjunction>(&assertion.node)) {
      States states = just(std::move(state));
      for (const ir::Assertion *part : conjunction->parts)
        states =
            then(std::move(states), [&](State current) { return run(std::move(current), *part); });
      return states;
    }
    if (const auto *fact = std::get_if<ir::Fact>(&assertion.node))
      return prove(std::move(state), *fact->condition);
    if (const auto *choice = std::get_if<ir::Choice>(&assertion.node))
      return then(decide(context, std::move(state), *choice->condition),
                  [&](State side, bool isTrue) {
                    return run(std::move(side), isTrue ? *choice->whenTrue : *choice->whenFalse);
                  });
    if (const auto *split = std::get_if<ir::CaseSplit>(&assertion.node))
      return then(evaluate(context, std::move(state), *split->value),
                  [&](const State &current, Term value) {
                    return forEachCase(context, current, value, split->cases,
                                       [&](State side, const ir::Assertion &body) {
                                         return run(std::move(side), body);
                                       });
                  });
    return then(readOperands(context, std::move(state), assertion),
                [&](State current) { return consumeLeaf(std::move(current), assertion); });
  }

  Results<Chunk> consumeAtom(State state, const Atom &atom, const Request &request, Range range) {
    const auto blame = [&](const State &at, Kind kind, const std::string &reason) {
      const std::string text = describe(context, context.namingFrame(at), request);
      llvm::StringRef chunk = text;
      // `|-> _` would say that it need not be initialized.
      if (kind == Kind::Uninitialized)
        chunk.consume_back(" |-> _");
      return demand.failure(
          kind, range, fmt::format("{} needs '{}', but {}", demand.subject(), chunk.str(), reason));
    };
    preferFitting(context, state, atom, request);
    if (context.choices && !atom.patterns.empty())
      context.choices->apply(context, state, request, *atom.patterns.front(), demand);
    return then(take(context, std::move(state), request, blame),
                [&](State rest, Chunk chunk) -> Results<Chunk> {
                  if (!rest.frame.consumedDepth)
                    rest.frame.consumedDepth = chunk.depth;
                  if (infersArguments(context, demand))
                    solvePatterns(context, atom, chunk, rest.frame);
                  const TermList conditions = matchAtom(context, atom, chunk, rest);
                  for (auto [pattern, value] :
                       llvm::zip(llvm::reverse(atom.patterns), llvm::reverse(chunk.arguments)))
                    context.assume(rest, exhaustiveness(context, *pattern, value));
                  for (auto [index, condition] : llvm::enumerate(conditions)) {
                    const ir::Pattern *pattern =
                        index < atom.patterns.size() ? atom.patterns[index] : nullptr;
                    if (!context.require(rest, condition, [&] {
                          return mismatch(rest, request, chunk, pattern, range);
                        }))
                      return {};
                  }
                  noteTaken(rest, chunk);
                  return just(std::move(rest), std::move(chunk));
                });
  }

private:
  States consumeLeaf(State state, const ir::Assertion &assertion) {
    if (const auto *matches = std::get_if<ir::Matches>(&assertion.node)) {
      Term value = valueOf(context, *matches->value, state.frame);
      const auto explain = [&] {
        return unproved(spell(state, *matches->value) + " == " + ir::spell(matches->pattern),
                        assertion.range);
      };
      context.assume(state, exhaustiveness(context, matches->pattern, value));
      Term condition = matchPattern(context, matches->pattern, value, state.frame);
      if (!context.require(state, condition, explain))
        return {};
      context.assume(state, condition);
      return just(std::move(state));
    }
    if (const ir::PointsTo *object = asObjectAssertion(assertion))
      return consumeWhole(std::move(state), *object, assertion.range);
    const Atom atom = atomOf(context, assertion, state.frame);
    Request request = requestFor(context, atom, state.frame);
    if (demand.borrows && request.amount == Request::Amount::Dummy)
      request = request.anyFraction();
    return statesOf(consumeAtom(std::move(state), atom, request, assertion.range));
  }

  States consumeWhole(State state, const ir::PointsTo &assertion, Range range) {
    const ir::Pattern *fraction = assertion.fraction ? &*assertion.fraction : nullptr;
    Request amount;
    requestFraction(context, fraction, state.frame, amount);
    if (demand.borrows && amount.amount == Request::Amount::Dummy)
      amount = amount.anyFraction();
    if (assertion.isOptional && assertion.value.kind != ir::Pattern::Kind::Wildcard)
      context.rejectUnsupported(range, "'|-?->' on a whole struct or array");
    const Object object{addressOf(context, *assertion.place, state.frame), assertion.place->type,
                        range};
    const std::string place = spell(state, *assertion.place);
    const auto blame = [&](const State &, Kind kind, const std::string &reason) {
      return demand.failure(
          kind, range,
          fmt::format("{} needs all of '{}', but {}", demand.subject(), place, reason));
    };
    return then(
        takeObject(context, std::move(state), object, amount, !assertion.isOptional, blame),
        [&](State rest, const Contents &contents) -> States {
          if (!rest.frame.consumedDepth)
            rest.frame.consumedDepth = Depth();
          if (!context.require(rest, bindFraction(context, rest, fraction, contents.fraction),
                               [&] { return unproved("0 < " + ir::spell(*fraction), range); }))
            return {};
          for (const Chunk &chunk : contents.chunks)
            noteTaken(rest, chunk);
          if (contents.value &&
              !context.require(
                  rest, matchPattern(context, assertion.value, contents.value, rest.frame),
                  [&] { return unproved(place + " == " + ir::spell(assertion.value), range); }))
            return {};
          return just(std::move(rest));
        });
  }

  /// Each side of `&&` is an obligation of its own, so that the message names the one that fails.
  States prove(State state, const Expr &condition) {
    const bool isBinary = condition.kind == Expr::Kind::Binary;
    if (isBinary && condition.op == ir::Operator::And)
      return then(prove(std::move(state), *condition.operands[0]),
                  [&](State next) { return prove(std::move(next), *condition.operands[1]); });
    const ir::Variable *output = isBinary && condition.op == ir::Operator::Equal
                                     ? plainVariable(condition.operands[0])
                                     : nullptr;
    if (isLeftOpen(context, output, state.frame)) {
      bind(context, output, valueOf(context, *condition.operands[1], state.frame), state.frame);
      return just(std::move(state));
    }
    return then(
        evaluate(context, std::move(state), condition), [&](State next, Term fact) -> States {
          const auto explain = [&] { return unproved(spell(next, condition), condition.range); };
          Term pointer = pointerWithLimitsIn(context, fact);
          if (!(pointer ? requireLimits(context, next, pointer, fact, explain)
                        : context.require(next, fact, explain)))
            return {};
          if (fact->is(prover::Op::False))
            return {};
          context.assume(next, fact);
          return just(std::move(next));
        });
  }

  void noteTaken(State &state, const Chunk &chunk) {
    if (taken)
      taken(state, chunk);
    else if (context.attemptDepth() == 0 && !context.isDummy(chunk.fraction))
      return context.record(state, {Event::Kind::GaveUp, demand.site, nullptr,
                                    demand.kind == Kind::Close
                                        ? fmt::format("as part of '{}'", demand.name)
                                        : "to " + demand.subject(),
                                    chunk});
    // No message points at this, but `informedPath` may want what the chunk's body says.
    if (!chunk.shape.isMemory() && demand.kind != Kind::Open && !context.isDummy(chunk.fraction) &&
        (context.attemptDepth() == 0 || isUnfolding(context)))
      context.record(state, {Event::Kind::GaveUp, {}, nullptr, "", chunk});
  }

  /// In the variables of the place where the failure is reported.
  std::string spell(const State &state, const Expr &expression) {
    if (demand.siteNote)
      return ir::spell(expression);
    return ir::spell(expression, [&](const ir::Variable &variable) {
      Term value = variable.livesInMemory ? nullptr : state.frame.values.lookup(&variable);
      const std::string text = value ? describe(context, context.namingFrame(state), value) : "";
      return text == "_" ? "" : text;
    });
  }

  Failure unproved(const std::string &condition, Range range) {
    if (demand.kind == Kind::Assert)
      return demand.failure(demand.kind, range, fmt::format("cannot prove '{}'", condition));
    return demand.failure(
        demand.kind, range,
        fmt::format("cannot prove '{}', which {} needs", condition, demand.subject()));
  }

  Failure mismatch(const State &state, const Request &request, const Chunk &chunk,
                   const ir::Pattern *pattern, Range range) {
    const Frame &names = context.namingFrame(state);
    std::string wanted = "'" + describe(context, names, request) + "'";
    if (pattern && pattern->kind == ir::Pattern::Kind::Constructor)
      wanted += " with '" + ir::spell(*pattern) + "'";
    return demand.failure(demand.kind, range,
                          fmt::format("{} needs {}, but cannot prove that '{}' is that",
                                      demand.subject(), wanted, describe(context, names, chunk)));
  }

  Context &context;
  const Demand &demand;
  Taken taken;
};

} // namespace

std::string Demand::subject() const {
  return name.empty() ? role : fmt::format("{} '{}'", role, name);
}

Failure Demand::failure(Kind actual, Range conjunct, std::string message) const {
  Failure failure{actual == Kind::Permission ? kind : actual,
                  siteNote ? conjunct : site,
                  std::move(message.insert(0, purpose)),
                  {}};
  if (!siteNote && conjunct != site)
    failure.note(conjunct, "needed here");
  else if (siteNote && *siteNote)
    failure.note(site, siteNote);
  return failure;
}

States consume(Context &context, State state, const ir::Assertion &assertion, const Demand &demand,
               Taken taken) {
  return Consumer(context, demand, taken).run(std::move(state), assertion);
}

Results<Chunk> consumeAtom(Context &context, State state, const Atom &atom, Range range,
                           const Demand &demand) {
  Request request = requestFor(context, atom, state.frame);
  if (!atom.fraction || atom.fraction->kind == ir::Pattern::Kind::Wildcard)
    request = request.anyFraction();
  const auto ignore = [](State &, const Chunk &) {};
  return Consumer(context, demand, ignore).consumeAtom(std::move(state), atom, request, range);
}

} // namespace geist::engine
