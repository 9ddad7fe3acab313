#include "engine/choice_plan.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <set>

namespace geist::engine {
namespace {

/// Each try is a whole proof of the function, and a wrong program pays for all of them.
constexpr unsigned mostTries = 24;
constexpr unsigned mostTriesInHaste = 4;
constexpr size_t mostRivals = 4;
constexpr size_t mostForksPerFailure = 3;

bool mayHaveRivals(Context &context, const State &state, const Request &request) {
  if (request.shape.isMemory() || request.hasInputs() ||
      !llvm::is_contained(request.arguments, nullptr))
    return false;
  const ir::Predicate *wanted =
      request.generic ? request.generic : context.vocabulary.predicateOf(request.shape.predicate);
  return llvm::count_if(state.heap, [&](const Chunk &chunk) {
           return !chunk.shape.isMemory() &&
                  context.vocabulary.predicateOf(chunk.shape.predicate) == wanted;
         }) > 1;
}

/// The places of the different chunks that fit, in the order in which they would be taken.
llvm::SmallVector<size_t, mostRivals> rivalsFor(Context &context, const State &state,
                                                const Request &request) {
  llvm::SmallVector<size_t, mostRivals> rivals;
  State rest = state.bare();
  rest.heap = state.heap;
  while (rivals.size() < mostRivals) {
    const std::optional<size_t> index = findChunk(context, rest, request);
    if (!index)
      break;
    // No request finds a chunk without a serial, and the places stay as they are.
    rest.heap[*index].serial = 0;
    if (llvm::none_of(rivals, [&](size_t other) {
          return state.heap[other].arguments == state.heap[*index].arguments;
        }))
      rivals.push_back(*index);
  }
  return rivals;
}

} // namespace

void ChoicePlan::apply(Context &context, State &state, const Request &request,
                       const ir::Pattern &pattern, const Demand &demand) {
  if (context.attemptDepth() > 0 || !mayHaveRivals(context, state, request))
    return;
  const auto rivals = rivalsFor(context, state, request);
  if (rivals.size() < 2)
    return;
  considerHaste(context);
  const Site site{context.progress.statement, &pattern, demand.subject()};
  forks.push_back({site, rivals.size(), context.failureCount()});
  if (const auto skip = skips.find(site); skip != skips.end() && skip->second < rivals.size()) {
    const auto chosen = state.heap.begin() + static_cast<ptrdiff_t>(rivals[skip->second]);
    std::rotate(chosen, chosen + 1, state.heap.end());
  }
}

void ChoicePlan::considerHaste(Context &context) {
  if (session && tries == 0 && !session->hasStartedZ3() && !context.progress.unfolding.wasNeeded &&
      context.loops != Context::Loops::Extended && context.failureCount() == 0)
    hasHurried = true;
  if (hasHurried)
    context.mayUnfold = false;
}

void ChoicePlan::noteReached(const Context &context, const ir::Assertion &assertion) {
  if (!forks.empty() && context.attemptDepth() == 0)
    reached.insert({context.progress.statement, &assertion});
}

bool ChoicePlan::assess(size_t failures) {
  const Score score{reached.size(), -static_cast<ptrdiff_t>(failures)};
  if (tries > 0 && score <= bestScore)
    return false;
  bestScore = score;
  bestSkips = skips;
  listChanges();
  return true;
}

void ChoicePlan::listChanges() {
  changes.clear();
  std::set<Site> listed;
  for (size_t end = 1; end <= forks.size(); ++end) {
    if (forks[end - 1].failedPaths == (end < forks.size() ? forks[end].failedPaths : failedPaths))
      continue;
    for (const Fork &fork :
         llvm::reverse(llvm::ArrayRef(forks).take_front(end).take_back(mostForksPerFailure))) {
      if (!listed.insert(fork.site).second)
        continue;
      const auto current = skips.find(fork.site);
      for (size_t skip = current == skips.end() ? 1 : current->second + 1; skip < fork.rivals;
           ++skip)
        changes.emplace_back(fork.site, skip);
    }
  }
  std::ranges::reverse(changes);
}

bool ChoicePlan::planNext() {
  if (changes.empty() || tries == (hasHurried ? mostTriesInHaste : mostTries))
    return false;
  ++tries;
  skips = bestSkips;
  skips[changes.back().first] = changes.back().second;
  changes.pop_back();
  forks.clear();
  reached.clear();
  return true;
}

} // namespace geist::engine
