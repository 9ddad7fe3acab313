#include "engine/kept_chunks.h"

#include "engine/locate.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// With all that `locate` would do, but without a failure.
std::optional<Results<size_t>> search(Context &context, const State &state,
                                      const Request &request) {
  if (auto found = context.escalate([&] { return tryLocate(context, state, request); },
                                    prover::Effort::Deep))
    return found;
  const auto silent = [](const State &, Kind kind, const std::string &) {
    return Failure{kind, {}, {}, {}};
  };
  return context.escalate(
      [&] { return context.attempt([&] { return locate(context, state, request, silent); }); });
}

} // namespace

KeptChunks::KeptChunks(Context &context, State &entry) : context(context) {
  llvm::erase_if(entry.heap, [&](const Chunk &chunk) {
    if (context.isDummy(chunk.fraction))
      return false;
    all.push_back({chunk, chunk, llvm::SmallBitVector(chunk.arguments.size())});
    // What comes back may have been built anew, and be larger.
    all.back().chunk.depth.reset();
    return true;
  });
}

void KeptChunks::giveTo(State &state) {
  for (const Kept &kept : all) {
    if (kept.isWithheld)
      continue;
    Chunk chunk = kept.chunk;
    for (const unsigned index : kept.isUnknown.set_bits())
      chunk.arguments[index] = context.terms.fresh("_", chunk.arguments[index]->sort);
    (kept.isUnknown.any() ? gainChunk : insertChunk)(context, state, std::move(chunk));
  }
}

std::vector<Chunk> KeptChunks::withheld() const {
  std::vector<Chunk> chunks;
  for (const Kept &kept : all)
    if (kept.isWithheld)
      chunks.push_back(kept.first);
  return chunks;
}

Request KeptChunks::requestFor(const Kept &kept) {
  Request request = Request{kept.chunk.shape, kept.chunk.arguments}.exactly(kept.chunk.fraction);
  for (const unsigned index : kept.isUnknown.set_bits())
    request.arguments[index] = nullptr;
  return request.hasInputs() ? request.inputsOnly() : request;
}

bool KeptChunks::covers(const State &state, Kept &kept, Chunk found) {
  bool isCovered = true;
  if (found.shape.isMemory()) {
    Chunk converted = found;
    Term isAllowed = convertValues(context, converted, kept.chunk.shape.isOptional);
    if (context.escalate([&] { return context.holds(state, isAllowed); })) {
      found = std::move(converted);
    } else {
      convertValues(context, kept.chunk, true);
      isCovered = false;
    }
  }
  for (size_t i = 0; i < found.arguments.size(); ++i) {
    // `locate` has compared these.
    if (kept.isUnknown[i] || (found.shape.isMemory() && i + 1 < found.arguments.size()))
      continue;
    const auto isSame = [&] {
      return context.areEqual(state, kept.chunk.arguments[i], found.arguments[i]);
    };
    if (!context.escalate(isSame, prover::Effort::Deep)) {
      kept.isUnknown.set(i);
      isCovered = false;
    }
  }
  return isCovered;
}

void KeptChunks::replace(State &state, Kept &kept) {
  Request request = requestFor(kept);
  // Later arguments are the likelier to have changed.
  for (size_t i = request.shape.isMemory() ? 0 : request.arguments.size(); i-- > 0;) {
    request.arguments[i] = nullptr;
    auto found = search(context, state, request);
    if (!found || found->empty())
      continue;
    auto &[located, index] = found->front();
    Chunk chunk = removeChunk(context, located, index, request);
    state = std::move(located);
    if (!covers(state, kept, std::move(chunk)))
      return;
    break;
  }
  kept.isWithheld = true;
}

States KeptChunks::takeFrom(State state, bool &isSettled) {
  using Missing = std::vector<Kept *>;
  Results<Missing> paths = just(std::move(state), Missing());
  for (Kept &kept : llvm::reverse(all)) {
    if (kept.isWithheld)
      continue;
    const Request request = requestFor(kept);
    paths = then(std::move(paths), [&](State next, Missing missing) {
      auto found = search(context, next, request);
      if (!found) {
        missing.push_back(&kept);
        return just(std::move(next), std::move(missing));
      }
      return then(std::move(*found), [&](State located, size_t index) {
        Chunk chunk = removeChunk(context, located, index, request);
        isSettled &= covers(located, kept, std::move(chunk));
        return just(std::move(located), missing);
      });
    });
  }
  return then(std::move(paths), [&](State rest, const Missing &missing) -> States {
    if (missing.empty())
      return just(std::move(rest));
    if (context.escalate([&] { return context.isDead(rest); }))
      return {};
    isSettled = false;
    for (Kept *kept : missing)
      replace(rest, *kept);
    return {};
  });
}

} // namespace geist::engine
