#include "engine/reclosing.h"

#include "llvm/ADT/STLExtras.h"

#include <string_view>

namespace geist::engine {
namespace {

constexpr std::string_view openedText = "to be opened";
constexpr unsigned mostEventsExamined = 256;

bool meets(Context &context, const State &state, const Chunk &chunk, const Request &request) {
  return chunk.shape.predicate == request.shape.predicate &&
         llvm::all_of(llvm::zip(request.arguments, chunk.arguments), [&](const auto &pair) {
           const auto [wanted, held] = pair;
           return !wanted || context.areEqual(state, wanted, held);
         });
}

} // namespace

void recordOpened(Context &context, State &state, const Chunk &chunk) {
  // Without a range, since it is no loss that a message should point at.
  context.record(state, {Event::Kind::GaveUp, {}, nullptr, std::string(openedText), chunk});
}

bool isOpened(const Event &event) { return event.chunk && event.text == openedText; }

const Event *lastOpened(Context &context, const State &state, const Request &request) {
  const Event *event = request.shape.predicate ? state.history : nullptr;
  for (unsigned i = 0; event && i < mostEventsExamined; ++i, event = event->earlier)
    if (isOpened(*event) && meets(context, state, *event->chunk, request))
      return event;
  return nullptr;
}

} // namespace geist::engine
