#include "engine/shares.h"

#include "engine/heap.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

std::vector<Chunk> extract(State &state, llvm::function_ref<bool(const Chunk &)> isWanted) {
  std::vector<Chunk> taken;
  llvm::copy_if(state.heap, std::back_inserter(taken), isWanted);
  llvm::erase_if(state.heap, isWanted);
  return taken;
}

} // namespace

Shares::Shares(Context &context, State &state, const Serials &divided, size_t parties)
    : context(&context), lastBefore(context.lastSerial()),
      firstAccess(context.progress.accesses.size()) {
  const auto isDivided = [&](const Chunk &chunk) {
    return divided.contains(chunk.serial) && !context.isDummy(chunk.fraction);
  };
  const prover::Rational share = prover::Rational(1) / static_cast<int64_t>(parties);
  for (Chunk &part : extract(state, isDivided)) {
    part.fraction = context.terms.scale(share, part.fraction);
    for (size_t party = 0; party < parties; ++party) {
      part.birth = part.serial = context.nextSerial();
      owners[part.serial] = party;
      state.heap.push_back(part);
    }
  }
  lastShared = context.lastSerial();
}

Results<TermList> Shares::runAs(size_t party, State state,
                                llvm::function_ref<Results<TermList>(State)> rule) const {
  const std::vector<Chunk> hidden = extract(state, [&](const Chunk &chunk) {
    const auto owner = owners.find(chunk.serial);
    return owner == owners.end() ? chunk.serial > lastShared : owner->second != party;
  });
  const unsigned lastOld = context->lastSerial();
  Results<TermList> results = rule(std::move(state));
  for (auto &[after, values] : results) {
    const auto firstNew =
        llvm::find_if(after.heap, [&](const Chunk &chunk) { return chunk.birth > lastOld; });
    after.heap.insert(firstNew, hidden.begin(), hidden.end());
  }
  return results;
}

void Shares::reunite(State &state) const {
  const auto accesses = llvm::ArrayRef(context->progress.accesses).drop_front(firstAccess);
  // A written chunk is whole, and the check for two writes knows it by its birth.
  const auto wasApart = [&](const Chunk &chunk) {
    return chunk.serial > lastBefore && llvm::none_of(accesses, [&](const Access &access) {
             return access.birth == chunk.birth;
           });
  };
  for (Chunk &chunk : extract(state, wasApart))
    gainChunk(*context, state, std::move(chunk));
}

} // namespace geist::engine
