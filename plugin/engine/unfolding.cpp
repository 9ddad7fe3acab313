#include "engine/unfolding.h"

#include "engine/predicates.h"
#include "engine/reclosing.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>

namespace geist::engine {
namespace {

using Facts = llvm::ArrayRef<Term>;

constexpr unsigned mostLevels = 2;
constexpr unsigned mostOpens = 32;
constexpr size_t mostCases = 16;
constexpr unsigned mostPastChunks = 12;
constexpr unsigned mostEventsExamined = 256;

/// That one of the lists holds. Lists that fork on a condition give implications, which the prover
/// can use without a case split.
Term oneOf(prover::Terms &terms, llvm::SmallVector<Facts, 4> cases) {
  if (cases.empty())
    return terms.boolean(false);
  TermList shared;
  while (llvm::none_of(cases, [](Facts facts) { return facts.empty(); })) {
    Term first = cases.front().front();
    llvm::SmallVector<Facts, 4> with;
    llvm::SmallVector<Facts, 4> without;
    for (const Facts facts : cases)
      if (facts.front() == first)
        with.push_back(facts.drop_front());
      else
        without.push_back(facts);
    if (without.empty()) {
      shared.push_back(first);
      cases = std::move(with);
      continue;
    }
    Term denial = terms.negation(first);
    const bool isFork = llvm::all_of(without, [&](Facts facts) { return facts.front() == denial; });
    Term one = oneOf(terms, std::move(with));
    Term other = oneOf(terms, std::move(without));
    if (isFork)
      shared.append({terms.implication(first, one), terms.implication(denial, other)});
    else
      shared.push_back(terms.disjunction({terms.conjunction({first, one}), other}));
    break;
  }
  return terms.conjunction(shared);
}

/// Opens chunks in a copy of a state, of which only the path is kept.
class Informer {
public:
  explicit Informer(Context &context) : context(context) {}

  /// Opens each chunk with a later serial, and then what came out of them.
  void openAll(State &state, unsigned after, unsigned levels) {
    if (levels == 0)
      return;
    const unsigned last = context.lastSerial();
    llvm::SmallVector<unsigned, 8> serials;
    for (const Chunk &chunk : llvm::reverse(state.heap))
      if (chunk.serial > after && !chunk.shape.isMemory())
        serials.push_back(chunk.serial);
    for (const unsigned serial : serials)
      open(state, serial, levels);
    if (context.lastSerial() != last)
      openAll(state, last, levels - 1);
  }

private:
  /// A chunk with one case stays open, so that its cells meet those of the next.
  void open(State &state, unsigned serial, unsigned levels) {
    const auto found =
        llvm::find_if(state.heap, [&](const Chunk &chunk) { return chunk.serial == serial; });
    if (found == state.heap.end() || opensLeft == 0 ||
        !definitionOf(context, state, found->shape.predicate))
      return;
    --opensLeft;
    const unsigned before = context.lastSerial();
    State rest = state;
    rest.heap.erase(rest.heap.begin() + (found - state.heap.begin()));
    std::optional<States> cases = tryOpen(context, std::move(rest), *found);
    if (!cases || cases->size() > mostCases)
      return;
    if (cases->size() == 1) {
      state = std::move(cases->front());
      return;
    }
    std::vector<TermList> learnt;
    for (State &inside : *cases) {
      openAll(inside, before, levels - 1);
      TermList &facts = learnt.emplace_back();
      for (prover::Path path = inside.path; path != state.path; path = path->earlier)
        facts.push_back(path->fact);
      std::ranges::reverse(facts);
    }
    context.assume(state, oneOf(context.terms, {learnt.begin(), learnt.end()}));
  }

  Context &context;
  unsigned opensLeft = mostOpens;
};

} // namespace

std::optional<States> tryOpen(Context &context, State state, Chunk chunk) {
  chunk.shape.predicate = definitionOf(context, state, chunk.shape.predicate);
  if (!chunk.shape.predicate)
    return std::nullopt;
  return context.attempt([&] { return openChunk(context, std::move(state), chunk); });
}

std::optional<States> openForInduction(Context &context, const State &state,
                                       llvm::function_ref<States(State)> call) {
  const auto first =
      llvm::find_if(state.heap, [](const Chunk &chunk) { return chunk.depth == 0U; });
  if (first == state.heap.end() || context.attemptDepth() > 0 || !mayStartUnfolding(context) ||
      !definitionOf(context, state, first->shape.predicate))
    return std::nullopt;
  const auto succeeds = [&](const State &start) {
    const llvm::SaveAndRestore measures(context.progress.running);
    return context.escalate(
        [&] { return context.attempt([&] { return call(start); }).has_value(); },
        prover::Effort::Deep);
  };
  if (succeeds(state))
    return std::nullopt;
  State rest = state;
  const Chunk chunk = removeChunk(context, rest, first - state.heap.begin(), Request{});
  std::optional<States> opened = tryOpen(context, std::move(rest), chunk);
  if (!opened)
    return std::nullopt;
  llvm::erase_if(*opened, [&](const State &inside) {
    return context.escalate([&] { return context.isDead(inside); }, prover::Effort::Deep);
  });
  if (!llvm::all_of(*opened, succeeds))
    return std::nullopt;
  noteUnfolded(context);
  return opened;
}

prover::Path informedPath(Context &context, const State &state) {
  Informer informer(context);
  State owner = state.bare();
  owner.heap = state.heap;
  informer.openAll(owner, 0, mostLevels);
  unsigned chunks = 0;
  const Event *event = state.history;
  for (unsigned i = 0; event && i < mostEventsExamined && chunks < mostPastChunks;
       ++i, event = event->earlier) {
    if (event->kind != Event::Kind::GaveUp || !event->chunk || event->chunk->shape.isMemory() ||
        isOpened(*event) || !bodyOf(context, event->chunk->shape.predicate))
      continue;
    ++chunks;
    // Alone, since it may have been owned at another time than any other.
    owner.heap = {*event->chunk};
    informer.openAll(owner, 0, mostLevels);
  }
  return owner.path;
}

} // namespace geist::engine
