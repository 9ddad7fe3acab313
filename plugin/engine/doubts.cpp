#include "engine/doubts.h"

#include "engine/counterexample.h"
#include "engine/last_writes.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// In one function. Later failures often follow from the first.
constexpr unsigned mostCounterexamples = 8;

bool isAboutValues(Kind kind) {
  return kind != Kind::Uninitialized && kind != Kind::Unsequenced && kind != Kind::Unsupported &&
         kind != Kind::Internal;
}

/// A chunk is always described by its values, and so is a condition that is reported at a site.
bool isInSiteNames(const Failure &failure) {
  return failure.message.find("|->") != std::string::npos ||
         failure.message.find("', but ") != std::string::npos ||
         (!failure.notes.empty() && failure.notes.front().message == "needed here");
}

void addCounterexample(const Doubt &doubt, std::string text, Failure &failure) {
  auto next = llvm::find_if(
      failure.notes, [&](const report::Note &note) { return note.message == doubt.statement; });
  const Range place = next == failure.notes.end() ? failure.range : next->range;
  next = next == failure.notes.end() ? failure.notes.begin() : next + 1;
  failure.notes.insert(next, {place, std::move(text)});
}

void addWrites(Context &context, const Doubt &doubt, Failure &failure) {
  auto next = llvm::find_if(failure.notes, [](const report::Note &note) {
    return note.message.starts_with("on the path");
  });
  for (const Write *write : writesBehind(context, doubt))
    next = failure.notes.insert(next, noteOn(*write)) + 1;
}

} // namespace

const Doubt *Doubts::behind(const Failure &failure) const {
  for (const Filed &entry : filed)
    if (entry.kind == failure.kind && entry.place == failure.range.first &&
        entry.message == failure.message)
      return &entry.doubt;
  return nullptr;
}

Doubts &doubtsOf(Context &context) {
  if (!context.doubts)
    context.doubts = std::make_shared<Doubts>();
  return *context.doubts;
}

void recordWrite(Context &context, State &state, Write write) {
  write.earlier = state.writes;
  if (!state.heap.empty() && state.heap.back().arguments.size() > 1 &&
      state.heap.back().arguments.front() == write.value && !state.heap.back().shape.isMemory())
    write.contents = state.heap.back().arguments.back();
  state.writes = &doubtsOf(context).writes.emplace_back(write);
}

void doubt(Context &context, const State &state, Term goal, const Failure &failure) {
  if (std::optional<Doubt> &cause = doubtsOf(context).cause; !cause)
    cause = Doubt{state,           context.namingFrame(state), goal,
                  failure.message, context.progress.statement, isInSiteNames(failure)};
}

void fileCause(Context &context, const Failure &failure) {
  Doubts &doubts = doubtsOf(context);
  if (std::optional<Doubt> cause = std::exchange(doubts.cause, {});
      cause && !doubts.behind(failure))
    doubts.filed.push_back({failure.kind, failure.range.first, failure.message, std::move(*cause)});
}

void addEvidence(Context &context, prover::Session &session, std::vector<Failure> &failures) {
  unsigned searches = 0;
  for (Failure &failure : failures) {
    const Doubt *doubt = isAboutValues(failure.kind) ? doubtsOf(context).behind(failure) : nullptr;
    if (!doubt)
      continue;
    addWrites(context, *doubt, failure);
    if (searches++ < mostCounterexamples)
      if (std::string text = counterexampleTo(context, session, *doubt); !text.empty())
        addCounterexample(*doubt, std::move(text), failure);
  }
}

} // namespace geist::engine
