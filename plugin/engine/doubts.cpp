#include "engine/doubts.h"

namespace geist::engine {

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
  state.writes = &doubtsOf(context).writes.emplace_back(write);
}

void doubt(Context &context, const State &state, Term goal, const Failure &failure) {
  if (std::optional<Doubt> &cause = doubtsOf(context).cause; !cause)
    cause = Doubt{state, context.namingFrame(state), goal, failure.message, failure.range};
}

void fileCause(Context &context, const Failure &failure) {
  Doubts &doubts = doubtsOf(context);
  if (std::optional<Doubt> cause = std::exchange(doubts.cause, {});
      cause && !doubts.behind(failure))
    doubts.filed.push_back({failure.kind, failure.range.first, failure.message, std::move(*cause)});
}

void addEvidence(Context &, prover::Session &, std::vector<Failure> &) {}

} // namespace geist::engine
