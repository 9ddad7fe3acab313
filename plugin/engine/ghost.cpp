#include "engine/ghost.h"

#include "engine/assertions.h"
#include "engine/atoms.h"
#include "engine/call_order.h"
#include "engine/evaluate.h"
#include "engine/explain.h"
#include "engine/struct_bytes.h"
#include "engine/updates.h"
#include "engine/variables.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace geist::engine {
namespace {

using CommandKind = ir::Command::Kind;

/// The one chunk that the assertion names, with all of the fraction that is there.
Results<Chunk> takeNamed(Context &context, State state, const ir::Assertion &assertion,
                         Range range) {
  if (asObjectAssertion(assertion)) {
    context.fail(state, [&] { return unsupported(range, "splitting or merging a whole struct"); });
    return {};
  }
  const Demand demand{Kind::Fraction, range, "this statement", {}, ""};
  return then(readOperands(context, std::move(state), assertion), [&](State current) {
    const Atom atom = atomOf(context, assertion, current.frame);
    return consumeAtom(context, std::move(current), atom, assertion.range, demand);
  });
}

void keepApart(Context &context, State &state, Chunk chunk, Term fraction) {
  chunk.fraction = fraction;
  chunk.serial = context.nextSerial();
  state.heap.push_back(std::move(chunk));
}

/// Another fraction of the chunk: an ordinary one if there is any.
std::optional<size_t> findOtherPart(Context &context, const State &state, const Request &twin) {
  State ordinary = state;
  for (Chunk &other : ordinary.heap)
    if (context.isDummy(other.fraction))
      other.serial = 0;
  const std::optional<size_t> index = findChunk(context, ordinary, twin);
  return index ? index : findChunk(context, state, twin);
}

States assume(Context &context, State state, const ir::Expr &condition, Range range) {
  if (!context.options.allowAssume)
    context.reject({Kind::Assume,
                    range,
                    "'assume' takes a claim on trust; prove it, or permit it with "
                    "-fplugin-arg-geist-allow-assume",
                    {}});
  return then(evaluate(context, std::move(state), condition), [&](State next, Term fact) -> States {
    if (fact->is(prover::Op::False))
      return {};
    context.assume(next, fact);
    return just(std::move(next));
  });
}

bool bindsAnything(const State &before, const States &after) {
  return llvm::any_of(after, [&](const State &state) {
    return !state.frame.values.differences(before.frame.values).empty();
  });
}

/// Consumes the assertion and puts its chunks back, so that what was opened for it stays open.
/// Otherwise the values that it binds would have no link to those that a later `open` gives.
States assertLeavingOpen(Context &context, State state, const ir::Assertion &assertion,
                         Demand demand) {
  demand.borrows = true;
  // No request finds a chunk without a serial.
  const auto hide = [&](State &rest, Chunk chunk) {
    chunk.serial = 0;
    if (!context.isDummy(chunk.fraction))
      rest.heap.push_back(std::move(chunk));
  };
  States states = consume(context, std::move(state), assertion, demand, hide);
  for (State &next : states) {
    std::vector<Chunk> hidden;
    for (Chunk &chunk : std::exchange(next.heap, {}))
      (chunk.serial == 0 ? hidden : next.heap).push_back(std::move(chunk));
    for (Chunk &chunk : hidden)
      insertChunk(context, next, std::move(chunk));
  }
  return states;
}

} // namespace

States executeGhost(Context &context, State state, const ir::Assert &statement, Range range) {
  const Demand demand{Kind::Assert, range, "this assertion", {}, ""};
  const auto ignore = [](State &, const Chunk &) {};
  if (ir::isPure(*statement.assertion))
    return consume(context, std::move(state), *statement.assertion, demand, ignore);
  const unsigned opens = context.progress.unfolding.opens;
  const size_t failures = context.failureCount();
  States states = consume(context, state, *statement.assertion, demand, ignore);
  if (opens != context.progress.unfolding.opens && failures == context.failureCount() &&
      context.mayUnfold && bindsAnything(state, states)) {
    context.hasUnfolded = true;
    return assertLeavingOpen(context, std::move(state), *statement.assertion, demand);
  }
  for (State &next : states)
    next.heap = state.heap;
  return states;
}

States executeGhost(Context &context, State state, const ir::Leak &statement, Range range) {
  const auto keepDummy = [&](State &rest, Chunk chunk) {
    context.record(rest, {Event::Kind::GaveUp, range, nullptr, "to 'leak'", chunk});
    if (context.isDummy(chunk.fraction))
      return;
    chunk.fraction = context.dummyFraction(rest);
    insertChunk(context, rest, std::move(chunk));
  };
  return consume(context, std::move(state), *statement.assertion,
                 {Kind::Permission, range, "this 'leak'", {}, ""}, keepDummy);
}

States executeGhost(Context &context, State state, const ir::SplitFraction &statement,
                    Range range) {
  prover::Terms &terms = context.terms;
  Results<Term> amounts = statement.amount ? evaluate(context, std::move(state), *statement.amount)
                                           : just(std::move(state), Term());
  return then(std::move(amounts), [&](State next, Term amount) {
    return then(takeNamed(context, std::move(next), *statement.chunk, range),
                [&](State rest, const Chunk &chunk) -> States {
                  if (context.isDummy(chunk.fraction))
                    return just(std::move(rest));
                  Term share = amount ? amount : terms.real(prover::Rational(1) / 2);
                  const auto isInside = [&](Term value, Term whole) {
                    return terms.conjunction(
                        {terms.less(terms.real(0), value), terms.less(value, whole)});
                  };
                  if (!context.require(rest, isInside(share, terms.real(1)), [&] {
                        return Failure{Kind::Fraction,
                                       range,
                                       "cannot prove that the amount is above 0 and below 1",
                                       {}};
                      }))
                    return {};
                  Term part = terms.multiply(share, chunk.fraction);
                  context.assume(rest, isInside(part, chunk.fraction));
                  keepApart(context, rest, chunk, terms.subtract(chunk.fraction, part));
                  keepApart(context, rest, chunk, part);
                  return just(std::move(rest));
                });
  });
}

States executeGhost(Context &context, State state, const ir::MergeFractions &statement,
                    Range range) {
  return then(takeNamed(context, std::move(state), *statement.chunk, range),
              [&](State rest, Chunk chunk) -> States {
                if (!chunk.shape.inputs) {
                  context.fail(rest, Kind::Fraction, range,
                               "only the fractions of a precise predicate can be merged");
                  return {};
                }
                // Fractions that were known to be of one chunk have merged already.
                const Request twin = twinOf(chunk);
                const auto index = context.escalate(
                    [&] { return findOtherPart(context, rest, twin); }, prover::Effort::Deep);
                if (index && !mergeInto(context, rest, chunk, *index)) {
                  // One is `[_]`, which stays in the heap and swallows the other.
                  if (context.isDummy(chunk.fraction))
                    removeChunk(context, rest, *index, Request{});
                  return just(std::move(rest));
                }
                keepApart(context, rest, chunk, chunk.fraction);
                return just(std::move(rest));
              });
}

States executeGhost(Context &context, State state, const ir::Command &statement, Range range) {
  switch (statement.kind) {
  case CommandKind::Assume: return assume(context, std::move(state), *statement.operand, range);
  // The limits of every real value are known already.
  case CommandKind::ProduceLimits:
    return statesOf(evaluate(context, std::move(state), *statement.operand));
  case CommandKind::ProduceOrder:
    assumeBelowThisFile(context, state, *statement.operand->function);
    return just(std::move(state));
  case CommandKind::PerformUpdate:
    return performUpdate(context, std::move(state), *context.function.contract,
                         *context.progress.entry, range);
  case CommandKind::OpenModule: return openModule(context, std::move(state), range);
  case CommandKind::CloseModule: return closeModule(context, std::move(state), range);
  case CommandKind::RecursiveCall:
    context.fail(state, Kind::Syntax, range,
                 "'recursive_call()' belongs directly in the body of a loop that has a contract");
    return {};
  case CommandKind::OpenStruct:
  case CommandKind::CloseStruct:
  case CommandKind::CloseStructZero:
  case CommandKind::OpenMallocBlock:
  case CommandKind::CloseMallocBlock:
  case CommandKind::DeactivateMember:
    return executeOnBytes(context, std::move(state), statement, range);
  }
  llvm_unreachable("every command has a rule");
}

States executeGhost(Context &context, State state, const ir::ResolveProphecy &statement,
                    Range range) {
  Term prophecy = state.frame.values.lookup(statement.prophecy);
  Term isOpen = state.frame.values.lookup(statement.isOpen);
  const auto explain = [&] {
    Failure failure{Kind::Prophecy,
                    range,
                    "'" + statement.prophecy->name +
                        "' may be resolved already, and has only one value",
                    {}};
    return failure.note(statement.prophecy->range, "declared here");
  };
  if (!context.require(state, isOpen ? isOpen : context.terms.boolean(false), explain) || !isOpen)
    return {};
  return then(evaluateEach(context, std::move(state), {statement.closing, statement.value}),
              [&](State next, const TermList &values) {
                context.assume(next, context.terms.equal(prophecy, values.back()));
                return just(std::move(next));
              });
}

} // namespace geist::engine
