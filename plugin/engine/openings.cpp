#include "engine/openings.h"

#include "engine/assertions.h"
#include "engine/atomicity.h"
#include "engine/describe.h"
#include "engine/predicates.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

struct Levels {
  std::optional<Chunk> outer; ///< Set aside.
  std::optional<Chunk> inner; ///< Lent to the opening.
};

Failure explainReentry(Context &context, const State &state, const Shared &shared,
                       const Chunk *outer) {
  const std::string name = describe(context, state.frame, shared.chunk);
  Failure failure{
      Kind::Reentry,
      shared.range,
      outer
          ? fmt::format("cannot open '{}': it may be open already, as its level '{}' is not known "
                        "to be above the current one, '{}'",
                        name, describe(context, state.frame, shared.level),
                        describe(context, state.frame, outer->value()))
          : fmt::format("cannot open '{}': it may be open already; this code needs all of the "
                        "chunk, or 'current_box_level' with a lower level",
                        name),
      {}};
  if (outer && outer->origin.first.isValid())
    failure.note(outer->origin, "the current level is from here");
  return failure;
}

Results<Levels> raiseLevel(Context &context, State state, bool isOutermost, const Shared &shared) {
  prover::Terms &terms = context.terms;
  const Shape shape = preludeShape(context, "current_box_level");
  Levels levels{{}, Chunk{shape, terms.real(1), {shared.level}, shared.range}};
  if (!isOutermost) {
    const Request request = Request{shape, {nullptr}}.exactly(terms.real(1));
    const std::optional<size_t> index = findChunk(context, state, request);
    Term isAbove =
        index ? terms.less(state.heap[*index].value(), shared.level) : terms.boolean(false);
    const bool isWhole = context.areEqual(state, shared.chunk.fraction, terms.real(1));
    if (isWhole && !context.holds(state, isAbove))
      return just(std::move(state), Levels());
    if (!context.require(state, isAbove,
                         [&] {
                           return explainReentry(context, state, shared,
                                                 index ? &state.heap[*index] : nullptr);
                         }) ||
        !index)
      return {};
    levels.outer = removeChunk(context, state, *index, request);
  }
  insertChunk(context, state, *levels.inner);
  return just(std::move(state), std::move(levels));
}

States lowerLevel(Context &context, State state, const Levels &levels, Range end) {
  if (!levels.inner)
    return just(std::move(state));
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{
        Kind::Reentry, end, "'current_box_level' must be given back here, but " + reason, {}};
  };
  const Request request =
      Request{levels.inner->shape, levels.inner->arguments}.exactly(levels.inner->fraction);
  States states = statesOf(take(context, std::move(state), request, blame));
  if (levels.outer)
    for (State &rest : states)
      insertChunk(context, rest, *levels.outer);
  return states;
}

/// An invariant whose definition is in sight needs no `open`.
States produceSpace(Context &context, State state, const Chunk &invariant) {
  if (bodyOf(context, invariant.shape.predicate))
    return openChunk(context, std::move(state), invariant);
  gainChunk(context, state, invariant);
  return just(std::move(state));
}

States consumeSpace(Context &context, State state, const Chunk &invariant, Range end) {
  const Request request = Request{invariant.shape, {}}.exactly(invariant.fraction);
  const ir::Predicate *named = context.vocabulary.predicateOf(invariant.shape.predicate);
  const Demand demand{Kind::Invariant, end, "restoring the invariant",
                      named ? std::string_view(named->name) : ""};
  const auto blame = [&](const State &at, Kind, const std::string &reason) {
    return Failure{Kind::Invariant,
                   end,
                   fmt::format("the invariant '{}' must be restored here, but {}",
                               describe(context, at.frame, invariant), reason),
                   {}};
  };
  States closed = bodyOf(context, invariant.shape.predicate) && !findChunk(context, state, request)
                      ? statesOf(closeChunk(context, std::move(state), request, demand))
                      : just(std::move(state));
  return then(std::move(closed),
              [&](State next) { return statesOf(take(context, std::move(next), request, blame)); });
}

} // namespace

Exits whileOpen(Context &context, State state, const ir::Opening &opening, const Shared &shared,
                llvm::function_ref<Exits(State)> rule) {
  const bool isSection = !state.section && !context.running().isLemma;
  if (isSection)
    beginSection(state, shared.range, false);
  return then(raiseLevel(context, std::move(state), opening.isOutermost, shared),
              [&](State raised, const Levels &levels) {
                return then(rule(std::move(raised)), [&](State closed, const Jump &jump) {
                  States ends =
                      lowerLevel(context, std::move(closed), levels, endOf(opening, jump));
                  if (isSection)
                    ends = then(std::move(ends),
                                [&](State end) { return endSection(context, std::move(end)); });
                  return withValue(std::move(ends), jump);
                });
              });
}

Exits executeAtomically(Context &context, State state, const ir::Atomically &statement,
                        Range range) {
  const Demand demand{Kind::Permission, range, "'atomically'", {}, ""};
  const auto &instance = std::get<ir::Instance>(statement.space->node);
  return then(
      consumeInstance(context, std::move(state), instance, range, demand),
      [&](State rest, const Chunk &space) {
        const bool isLent = !context.isDummy(space.fraction);
        if (isLent)
          context.record(rest, {Event::Kind::GaveUp, range, nullptr,
                                "while it is open, as nothing opens twice", space});
        const Chunk invariant{
            Shape::ofPredicate(space.arguments[0], std::nullopt), context.terms.real(1), {}, range};
        const auto run = [&](State opened) {
          return then(executeSequence(context, std::move(opened), statement.opening.statements),
                      [&](State end, const Jump &jump) {
                        return withValue(consumeSpace(context, std::move(end), invariant,
                                                      endOf(statement.opening, jump)),
                                         jump);
                      });
        };
        Term level = space.arguments.size() > 1 ? space.value() : context.terms.real(0);
        Exits exits = whileOpen(
            context, std::move(rest), statement.opening, {space, level, range}, [&](State raised) {
              return then(produceSpace(context, std::move(raised), invariant), run);
            });
        if (isLent)
          for (auto &[exit, jump] : exits)
            insertChunk(context, exit, space);
        return exits;
      });
}

} // namespace geist::engine
