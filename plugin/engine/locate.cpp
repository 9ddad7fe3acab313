#include "engine/locate.h"

#include "engine/call.h"
#include "engine/elements.h"
#include "engine/explain.h"
#include "engine/predicates.h"
#include "engine/pure.h"
#include "engine/retyping.h"
#include "engine/slices.h"
#include "engine/string_views.h"
#include "ir/walk.h"
#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace geist::engine {
namespace {

using Found = std::optional<Results<size_t>>;

/// How deep inside predicates a chunk is looked for.
constexpr unsigned mostOpens = 4;
/// How many automatic steps may be under way, each for the sake of the one before.
constexpr unsigned mostNestedSteps = 6;
/// How often memory changes its view for one chunk.
constexpr unsigned mostRetypings = 3;

/// Tells from the text alone whether an assertion could hold a chunk that helps with a request.
class Relevance {
public:
  Relevance(Context &context, const Request &request)
      : context(context), request(request),
        predicate(request.generic ? request.generic
                                  : context.vocabulary.predicateOf(request.shape.predicate)),
        field(request.shape.isMemory() && request.arguments[0]
                  ? context.vocabulary.fieldOf(request.arguments[0])
                  : request.field) {}

  bool mayHold(const ir::Assertion &assertion, bool looksInside) {
    bool found = false;
    ir::walk(assertion,
             [&](const ir::Assertion &part) { found = found || isRelevant(part, looksInside); });
    return found;
  }

private:
  bool isRelevant(const ir::Assertion &part, bool looksInside) {
    if (const auto *slice = std::get_if<ir::Slice>(&part.node))
      return hasCells(slice->start->type->pointee(), nullptr);
    if (const auto *pointsTo = std::get_if<ir::PointsTo>(&part.node))
      return hasCells(pointsTo->place->type, pointsTo->place->field);
    const auto *instance = std::get_if<ir::Instance>(&part.node);
    if (!instance)
      return false;
    const ir::Predicate *mentioned = instance->predicate->predicate;
    if (!mentioned)
      return looksInside;
    if (mentioned->view)
      return hasCells(mentioned->view->cell, mentioned->view->field);
    if (mentioned == predicate || (!predicate && !request.shape.isMemory()))
      return true;
    return looksInside && mentioned->type->inputs && visited.insert(mentioned).second &&
           llvm::any_of(mentioned->bodies, [&](const ir::PredicateBody &body) {
             return mayHold(*body.assertion, true);
           });
  }

  bool hasCells(const ir::Type *type, const ir::Field *other) {
    if (!request.shape.isMemory())
      return type->is(ir::Type::Kind::Record);
    if (!type->isScalar() && !(other && other->isGhost))
      return true;
    if (field && other && field != other && context.options.subobjectProvenance)
      return false;
    return Shape::ofCell(type, false, other).hasCellsOf(request.shape);
  }

  Context &context;
  const Request &request;
  const ir::Predicate *predicate;
  const ir::Field *field;
  llvm::SmallPtrSet<const ir::Predicate *, 8> visited;
};

class Search {
public:
  explicit Search(Context &context) : context(context) {}

  Found run(const State &state, const Request &request) {
    if (context.attemptDepth() >= mostNestedSteps || context.isStopped())
      return std::nullopt;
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
    return byRetyping(state, request);
  }

private:
  /// The chunk on every one of the paths, or else nothing.
  template <class Fallback>
  Found inEach(std::optional<States> states, const Request &request, Fallback fallback) {
    if (!states)
      return std::nullopt;
    Results<size_t> all;
    for (State &state : *states) {
      if (const auto index = findChunk(context, state, request))
        all.push_back({std::move(state), *index});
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
      if (chunk.serial <= after || !isAutomatic(context, chunk.shape) ||
          !Relevance(context, request)
               .mayHold(*bodyOf(context, chunk.shape.predicate)->assertion, true) ||
          !context.spend())
        continue;
      Request inside = request;
      inside.after = context.lastSerial();
      auto opened = context.attempt([&] {
        State rest = state;
        const Chunk removed = removeChunk(context, rest, i, Request{});
        return openChunk(context, std::move(rest), removed);
      });
      // A case in which the predicate has no such chunk is a reason to leave it closed.
      Found found = inEach(std::move(opened), inside, [&](const State &branch) {
        const bool hasPart = request.amount == Request::Amount::Exact &&
                             findChunk(context, branch, inside.anyFraction());
        return byOpening(branch, request, hasPart ? 0 : inside.after, opens - 1);
      });
      if (found)
        return found;
    }
    return std::nullopt;
  }

  Found byClosing(const State &state, const Request &request) {
    if (!request.hasInputs() || !isAutomatic(context, request.shape) || !context.spend())
      return std::nullopt;
    return inEach(context.attempt([&] {
      return statesOf(closeChunk(context, state, request.inputsOnly(), Demand{}));
    }),
                  request);
  }

  Found byLemma(const State &state, const Request &request) {
    if (context.attemptDepth() > 1)
      return std::nullopt;
    for (const ir::Function *lemma : context.lemmas.conversions()) {
      if (!context.mayApply(*lemma))
        continue;
      for (const ir::Assertion *part : conjunctsOf(*lemma->contract->postcondition)) {
        const auto *instance = std::get_if<ir::Instance>(&part->node);
        if (!instance || !Relevance(context, request).mayHold(*part, false))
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
};

/// Of two uses of one predicate or fixpoint.
bool settlesTypes(Context &context, const Meaning &one, const Meaning &other) {
  return one.declaration == other.declaration &&
         llvm::any_of(llvm::zip(one.sorts, other.sorts), [&](const auto &pair) {
           return context.vocabulary.settle(std::get<0>(pair), std::get<1>(pair));
         });
}

/// The fixpoints that occur in the terms as values.
llvm::SmallVector<const Meaning *, 4> fixpointValuesIn(Context &context, TermList terms) {
  llvm::erase(terms, nullptr);
  llvm::SmallVector<const Meaning *, 4> meanings;
  for (Term part : prover::subtermsOf(terms))
    if (const Meaning *meaning = context.vocabulary.meaningOf(part, Meaning::Kind::PureValue))
      meanings.push_back(meaning);
  return meanings;
}

/// A chunk may miss the request only because a type argument was left open in one of them: of the
/// predicate, or of a fixpoint that is passed to it.
bool settlesTypes(Context &context, const State &state, const Request &request) {
  const Meaning *wanted =
      context.vocabulary.meaningOf(request.shape.predicate, Meaning::Kind::Predicate);
  return wanted && llvm::any_of(llvm::reverse(state.heap), [&](const Chunk &chunk) {
           const Meaning *held =
               context.vocabulary.meaningOf(chunk.shape.predicate, Meaning::Kind::Predicate);
           if (!held || held->declaration != wanted->declaration)
             return false;
           if (settlesTypes(context, *held, *wanted))
             return true;
           const auto passed = fixpointValuesIn(context, request.arguments);
           return llvm::any_of(fixpointValuesIn(context, chunk.arguments), [&](const Meaning *one) {
             return llvm::any_of(
                 passed, [&](const Meaning *other) { return settlesTypes(context, *one, *other); });
           });
         });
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
  bool isFirst = true;
  Found found = context.escalate([&] {
    return std::exchange(isFirst, false) ? Search(context).run(state, request)
                                         : tryLocate(context, state, request);
  });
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
              return blame(located, Kind::Uninitialized, "it may be uninitialized");
            }))
          return {};
        return just(std::move(located), std::move(chunk));
      });
}

} // namespace geist::engine
