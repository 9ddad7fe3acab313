#include "engine/join_plan.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// Each costs a run of the function.
constexpr size_t mostSuspects = 16;

bool isChoice(const Event &event) { return event.kind != Event::Kind::GaveUp; }

/// The choices after `start`, newest first.
void appendChoices(const Event *history, const Event *start, std::vector<const Event *> &choices) {
  for (; history != start; history = history->earlier)
    if (isChoice(*history))
      choices.push_back(history);
}

} // namespace

bool hasChoice(const Event *history, const Event *start) {
  while (history != start && !isChoice(*history))
    history = history->earlier;
  return history != start;
}

JoinPlan::Choice JoinPlan::choiceOf(const Event &event) {
  return {event.statement, event.range.first.raw, event.range.last.raw, event.kind};
}

bool JoinPlan::avoids(const Event &event) const {
  return followed && isChoice(event) && suspects[*followed].avoided.contains(choiceOf(event));
}

void JoinPlan::avoid(const Event *history, const Event *start, const std::set<Choice> &taken,
                     Suspect &suspect) {
  std::vector<const Event *> choices;
  appendChoices(history, start, choices);
  for (const Event *event : llvm::reverse(choices)) {
    if (event->kind == Event::Kind::Joined) {
      for (const Event *side : event->join.sides)
        avoid(side, event->earlier, taken, suspect);
      return;
    }
    if (!taken.contains(choiceOf(*event))) {
      suspect.avoided.insert(choiceOf(*event));
      return;
    }
  }
}

void JoinPlan::suspect(const report::Failure &failure, const Event *history,
                       llvm::function_ref<bool(Term)> takesLeft) {
  Suspect found{{failure.kind, failure.range.first.raw}, {}, {}};
  if (followed || suspects.size() == mostSuspects ||
      llvm::any_of(suspects, [&](const Suspect &other) { return other.place == found.place; }))
    return;
  std::vector<const Event *> pending;
  appendChoices(history, nullptr, pending);
  std::set<Choice> taken;
  std::vector<std::pair<const Event *, const Event *>> others;
  while (!pending.empty()) {
    const Event &event = *pending.back();
    pending.pop_back();
    if (event.kind != Event::Kind::Joined) {
      taken.insert(choiceOf(event));
      continue;
    }
    const size_t side = takesLeft(event.join.takesLeft) ? 0 : 1;
    found.joins.push_back(event.join.statement);
    others.emplace_back(event.join.sides[1 - side], event.earlier);
    appendChoices(event.join.sides[side], event.earlier, pending);
  }
  for (const auto &[side, start] : others)
    avoid(side, start, taken, found);
  suspects.push_back(std::move(found));
}

bool JoinPlan::planNextRun(bool hasFailed) {
  const size_t next = followed ? *followed + 1 : 0;
  followed = next < suspects.size() ? std::optional(next) : std::nullopt;
  if (followed)
    return true;
  if (suspects.empty() || hasFailed)
    return false;
  for (const Suspect &cleared : std::exchange(suspects, {}))
    for (const ir::Stmt *statement : llvm::ArrayRef(cleared.joins).take_back(joinsToUndo))
      unjoined.insert(statement);
  joinsToUndo *= 2;
  return true;
}

} // namespace geist::engine
