#include "engine/locate.h"

#include "engine/call.h"
#include "engine/elements.h"
#include "engine/explain.h"
#include "engine/inference.h"
#include "engine/predicates.h"
#include "engine/pure.h"
#include "engine/reclosing.h"
#include "engine/relevance.h"
#include "engine/retyping.h"
#include "engine/settling.h"
#include "engine/slices.h"
#include "engine/string_views.h"
#include "engine/tracked.h"
#include "engine/unfolding.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using Found = std::optional<Results<size_t>>;

/// How deep inside predicates a chunk is looked for.
constexpr unsigned mostOpens = 4;
/// How many automatic steps may be under way, each for the sake of the one before.
constexpr unsigned mostNestedSteps = 6;
/// How often memory changes its view for one chunk.
constexpr unsigned mostRetypings = 3;
/// How often a path is split to tell where an element lies.
constexpr unsigned mostPositionSplits = 2;
/// The nesting and the steps of a search that unfolds any predicate; fewer where each asks Z3.
constexpr unsigned mostNestedUnfoldings = 10;
constexpr unsigned mostUnfoldings = 96;
constexpr unsigned mostUnfoldingsWithZ3 = 16;

class Search {
public:
  explicit Search(Context &context) : context(context), isWide(isUnfolding(context)) {}

  Found run(const State &state, const Request &request) {
    if (context.attemptDepth() >= (isWide ? mostNestedUnfoldings : mostNestedSteps) ||
        context.isStopped())
      return std::nullopt;
    const llvm::SaveAndRestore mode(context.progress.unfolding.mode,
                                    isWide ? Unfolding::Mode::UnderWay : Unfolding::Mode::Barred);
    if (Found found = byMerging(state, request))
      return found;
    if (Found found = byAssembling(state, request))
      return found;
    if (Found found = byOpening(state, request, 0, mostOpens))
      return found;
    if (Found found = byClosing(state, request))
      return found;
    if (Found found = byLemma(state, request))
      return found;
    if (Found found = inEach(changeStringView(context, state, request), request,
                             [&](const State &changed) { return byAssembling(changed, request); }))
      return found;
    // After the strings, since mending a whole buffer blurs which part of it is initialized.
    if (Found found = locateAmongElements(context, state, request))
      return found;
    if (!context.program.trackings.empty())
      if (Found found = inEach(exposeSet(context, state, request), request))
        return found;
    return byRetyping(state, request);
  }

private:
  bool spend() {
    unsigned &left = context.progress.unfolding.stepsLeft;
    if (isWide && left == 0)
      return false;
    left -= isWide ? 1 : 0;
    return context.spend();
  }

  /// The predicate whose body this search may trade for such a chunk, or else null.
  Term unfoldable(const State &state, const Shape &shape) {
    if (isWide)
      return definitionOf(context, state, shape.predicate);
    return isAutomatic(context, shape) ? shape.predicate : nullptr;
  }

  /// The chunk on every one of the paths, or else nothing.
  template <class Fallback>
  Found inEach(std::optional<States> states, const Request &request, Fallback fallback) {
    if (!states)
      return std::nullopt;
    Results<size_t> all;
    for (State &state : *states) {
      if (const auto index = findChunk(context, state, request))
        all.push_back({std::move(state), *index});
      else if (isWide && context.isDead(state))
        continue;
      else if (Found found = fallback(state))
        append(all, std::move(*found));
      else
        return std::nullopt;
    }
    return all;
  }

  Found inEach(std::optional<States> states, const Request &request) {
    return inEach(std::move(states), request, [](const State &) { return Found(); });
  }

  /// Two fractions may have turned out to be of one chunk since they were gained.
  Found byMerging(const State &state, const Request &request) {
    const auto part = request.amount == Request::Amount::Exact && request.shape.inputs
                          ? findChunk(context, state, request.anyFraction())
                          : std::nullopt;
    if (!part)
      return std::nullopt;
    State merged = state;
    for (size_t size = 0; std::exchange(size, merged.heap.size()) != size;)
      if (const auto index = findChunk(context, merged, request.anyFraction()))
        insertChunk(context, merged, removeChunk(context, merged, *index, Request{}));
    return inEach(just(std::move(merged)), request);
  }

  /// Memory goes from its type to bytes, or back.
  Found byRetyping(const State &state, const Request &request, unsigned steps = mostRetypings) {
    if (steps == 0)
      return std::nullopt;
    return inEach(retype(context, state, request), request, [&](const State &retyped) {
      Found found = byAssembling(retyped, request);
      return found ? found : byRetyping(retyped, request, steps - 1);
    });
  }

  Found byAssembling(const State &state, const Request &request) {
    if (!request.shape.isMemory())
      return std::nullopt;
    const auto unpack = [&](const State &current, const Request &piece) -> std::optional<State> {
      if (request.shape.is(Shape::Kind::Cell))
        return std::nullopt;
      // A slice that may be empty has no first element to look for, so look for its start too.
      const Request start{Shape::ofSlice(piece.shape.cell, true),
                          {piece.arguments[0], nullptr, nullptr}};
      for (const Request *wanted : {&start, &piece}) {
        Found found = byOpening(current, *wanted, 0, mostOpens);
        if (!found)
          found = byLemma(current, *wanted);
        if (found && found->size() == 1)
          return std::move(found->front().state);
      }
      return exposeBytes(context, current, request, piece.arguments[0]);
    };
    std::optional<State> assembled = assembleMemory(context, state, request, unpack);
    return assembled ? inEach(just(std::move(*assembled)), request) : Found();
  }

  Found byOpening(const State &state, const Request &request, unsigned after, unsigned opens) {
    if (opens == 0)
      return std::nullopt;
    for (size_t i = state.heap.size(); i-- > 0;) {
      const Chunk &chunk = state.heap[i];
      Term predicate = chunk.serial > after ? unfoldable(state, chunk.shape) : nullptr;
      if (!predicate || !mayHold(context, *bodyOf(context, predicate)->assertion, request, true) ||
          !spend())
        continue;
      Request inside = request;
      inside.after = context.lastSerial();
      State rest = state;
      const Chunk removed = removeChunk(context, rest, i, Request{});
      if (isWide && !removed.shape.inputs)
        recordOpened(context, rest, removed);
      std::optional<States> opened = tryOpen(context, std::move(rest), removed);
      // A case in which the predicate has no such chunk is a reason to leave it closed.
      Found found = inEach(std::move(opened), inside, [&](const State &branch) {
        const bool hasPart = request.amount == Request::Amount::Exact &&
                             findChunk(context, branch, inside.anyFraction());
        if (Found merged = hasPart && isWide ? byMerging(branch, inside) : Found())
          return merged;
        Found deeper = byOpening(branch, request, hasPart ? 0 : inside.after, opens - 1);
        return deeper || !isWide ? deeper : byCutting(branch, inside);
      });
      if (found) {
        ++context.progress.unfolding.opens;
        return found;
      }
    }
    return std::nullopt;
  }

  /// From a range that has just come out of a predicate.
  Found byCutting(const State &state, const Request &inside) {
    if (!inside.shape.isMemory() || llvm::none_of(state.heap, [&](const Chunk &chunk) {
          return chunk.serial > inside.after && chunk.shape.is(Shape::Kind::Slice);
        }))
      return std::nullopt;
    Request request = inside;
    request.after = 0;
    const auto keepClosed = [](const State &, const Request &) { return std::optional<State>(); };
    if (std::optional<State> assembled = assembleMemory(context, state, request, keepClosed))
      return inEach(just(std::move(*assembled)), request);
    return locateAmongElements(context, state, request);
  }

  Found byClosing(const State &state, const Request &request) {
    Request known = request.hasInputs() ? request.inputsOnly() : request;
    known.shape.predicate =
        isWide || request.hasInputs() ? unfoldable(state, request.shape) : nullptr;
    if (!known.shape.predicate || !spend())
      return std::nullopt;
    if (isWide)
      suggestArguments(context, state, known);
    return inEach(
        context.attempt([&] { return statesOf(closeChunk(context, state, known, Demand{})); }),
        request);
  }

  Found byLemma(const State &state, const Request &request) {
    if (context.attemptDepth() > (isWide ? 3 : 1))
      return std::nullopt;
    for (const ir::Function *lemma : context.lemmas.conversions()) {
      if (!context.mayApply(*lemma))
        continue;
      for (const ir::Assertion *part : conjunctsOf(*lemma->contract->postcondition)) {
        const auto *instance = std::get_if<ir::Instance>(&part->node);
        if (!instance || !mayHold(context, *part, request, false))
          continue;
        const std::optional<TermList> arguments =
            argumentsFor(*lemma->contract, *instance, request);
        if (!arguments || !context.spend())
          continue;
        Request produced = request;
        produced.after = context.lastSerial();
        auto called = context.attempt(
            [&] { return statesOf(callByContract(context, state, {lemma, *arguments})); });
        if (Found found = inEach(std::move(called), produced))
          return found;
      }
    }
    return std::nullopt;
  }

  /// The lemma's arguments, if each parameter stands where the request has a known argument.
  std::optional<TermList> argumentsFor(const ir::Contract &contract, const ir::Instance &given,
                                       const Request &request) {
    const std::optional<ir::MemoryView> &view = given.predicate->predicate->view;
    const size_t shared = view && view->isSlice != request.shape.is(Shape::Kind::Slice)
                              ? 1
                              : request.arguments.size();
    TermList arguments;
    for (const ir::Variable *parameter : contract.parameters) {
      Term argument = nullptr;
      for (size_t i = 0; i < shared && i < given.arguments.size() && !argument; ++i)
        if (plainVariable(given.arguments[i].value) == parameter)
          argument = request.arguments[i];
      TypeBindings types;
      if (!argument || !context.vocabulary.unify(parameter->type, argument->sort, types))
        return std::nullopt;
      arguments.push_back(argument);
    }
    return arguments;
  }

  Context &context;
  /// Any predicate may be opened and closed, and not only a precise one.
  bool isWide;
};

/// The searches for a missing chunk, the cheapest first. A proof that has all its steps written
/// gets the prover's second try before any other predicate is opened, and Z3 comes last.
class Escalation {
public:
  Escalation(Context &context, const State &state, const Request &request)
      : context(context), state(state), request(request) {}

  Found run() {
    if (Found found = Search(context).run(state, request))
      return found;
    // In an attempt, a missing chunk is no failure of the proof, and not worth more.
    if (context.attemptDepth() > 0)
      return unfold(state, mostUnfoldings);
    const auto plainly = [&] { return tryLocate(context, state, request); };
    const bool isEager = context.progress.unfolding.wasNeeded;
    if (Found found = isEager ? unfold(state, mostUnfoldings) : Found())
      return found;
    if (Found found = with(Effort::Deep, plainly))
      return found;
    if (context.escalate([&] { return context.isDead(state); }, Effort::Deep))
      return Results<size_t>();
    State informed = state;
    if (Found found = isEager ? Found() : unfold(state, mostUnfoldings))
      return found;
    if (mayStartUnfolding(context))
      informed.path = informedPath(context, state);
    if (Found found = with(Effort::Deep, [&] { return unfold(informed, mostUnfoldings); }))
      return found;
    if (Found found = with(Effort::Thorough, plainly))
      return found;
    return with(Effort::Thorough, [&] { return unfold(informed, mostUnfoldingsWithZ3); });
  }

private:
  using Effort = prover::Effort;

  Found with(Effort effort, llvm::function_ref<Found()> search) {
    // `escalate` starts with the least effort, whose search has been made.
    int skipped = effort == Effort::Deep ? 1 : 2;
    Found found = context.escalate([&] { return skipped-- > 0 ? Found() : search(); }, effort);
    return skipped < 0 ? found : search();
  }

  Found unfold(const State &start, unsigned steps) {
    const auto hasBody = [&](const Shape &shape) {
      return definitionOf(context, start, shape.predicate) != nullptr;
    };
    if (!mayStartUnfolding(context) ||
        (start.path == state.path && !hasBody(request.shape) &&
         llvm::none_of(start.heap, [&](const Chunk &chunk) { return hasBody(chunk.shape); })))
      return std::nullopt;
    if (context.isDead(start))
      return Results<size_t>();
    const llvm::SaveAndRestore mode(context.progress.unfolding.mode, Unfolding::Mode::UnderWay);
    context.progress.unfolding.stepsLeft = steps;
    Found found = tryLocate(context, start, request);
    if (found)
      noteUnfolded(context);
    return found;
  }

  Context &context;
  const State &state;
  const Request &request;
};

/// The memory, in whichever of the array's slices it lies.
Found locateByCases(Context &context, const State &state, const Request &request, unsigned splits) {
  const std::optional<States> cases =
      splits > 0 ? casesOfPosition(context, state, request) : std::nullopt;
  if (!cases)
    return std::nullopt;
  Results<size_t> all;
  for (const State &side : *cases) {
    Found found =
        context.escalate([&] { return tryLocate(context, side, request); }, prover::Effort::Deep);
    if (!found)
      found = locateByCases(context, side, request, splits - 1);
    if (!found)
      return std::nullopt;
    append(all, std::move(*found));
  }
  return all;
}

/// The chunk with the arguments that it had when it was opened unasked.
Found locateAsOpened(Context &context, const State &state, const Request &request) {
  const Event *opened =
      context.attemptDepth() == 0 && llvm::is_contained(request.arguments, nullptr)
          ? lastOpened(context, state, request)
          : nullptr;
  if (!opened)
    return std::nullopt;
  Request same = request;
  same.arguments = opened->chunk->arguments;
  return Escalation(context, state, same).run();
}

} // namespace

bool isAutomatic(Context &context, const Shape &shape) {
  return !shape.isMemory() && shape.inputs && bodyOf(context, shape.predicate);
}

std::optional<Results<size_t>> tryLocate(Context &context, const State &state,
                                         const Request &request) {
  if (const auto index = findChunk(context, state, request))
    return just(state, *index);
  return Search(context).run(state, request);
}

Results<size_t> locate(Context &context, State state, const Request &request, Blame blame) {
  if (const auto index = findChunk(context, state, request))
    return just(std::move(state), *index);
  Found found = Escalation(context, state, request).run();
  if (!found)
    found = locateByCases(context, state, request, mostPositionSplits);
  if (!found)
    found = locateAsOpened(context, state, request);
  if (found)
    return std::move(*found);
  if (settlesTypes(context, state, request))
    context.restart();
  context.fail(state, [&] { return explainMissing(context, state, request, blame); });
  return {};
}

Results<Chunk> take(Context &context, State state, const Request &request, Blame blame) {
  return then(
      locate(context, std::move(state), request, blame),
      [&](State located, size_t index) -> Results<Chunk> {
        Chunk chunk = removeChunk(context, located, index, request);
        if (chunk.shape.isMemory() &&
            !context.require(located, convertValues(context, chunk, request.shape.isOptional), [&] {
              return withOrigin(blame(located, Kind::Uninitialized, "it may be uninitialized"),
                                chunk);
            }))
          return {};
        return just(std::move(located), std::move(chunk));
      });
}

} // namespace geist::engine
