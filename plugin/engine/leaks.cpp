#include "engine/leaks.h"

#include "engine/describe.h"
#include "engine/predicates.h"
#include "engine/unfolding.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

constexpr unsigned mostOpens = 3;
constexpr size_t mostListed = 4;

bool isEmpty(Context &context, const State &state, const Chunk &chunk, unsigned opens) {
  if (context.dummies.mayLeak(chunk.fraction))
    return true;
  if (chunk.shape.is(Shape::Kind::Slice))
    return context.areEqual(state, chunk.count(), context.terms.integer(0));
  if (opens == 0 || !(isUnfolding(context) || isAutomatic(context, chunk.shape)) ||
      !context.spend())
    return false;
  const auto opened = tryOpen(context, state.bare(), chunk);
  return opened && llvm::all_of(*opened, [&](const State &inside) {
           return context.isDead(inside) || llvm::all_of(inside.heap, [&](const Chunk &part) {
                    return isEmpty(context, inside, part, opens - 1);
                  });
         });
}

/// Drops the chunks that turn out empty once any predicate may be opened.
void dropEmpty(Context &context, const State &state, std::vector<const Chunk *> &chunks,
               prover::Effort most) {
  if (chunks.empty() || !mayStartUnfolding(context))
    return;
  const llvm::SaveAndRestore mode(context.progress.unfolding.mode, Unfolding::Mode::UnderWay);
  std::optional<State> informed;
  llvm::erase_if(chunks, [&](const Chunk *chunk) {
    if (!chunk->shape.is(Shape::Kind::Slice) &&
        !definitionOf(context, state, chunk->shape.predicate))
      return false;
    if (isEmpty(context, state, *chunk, mostOpens))
      return true;
    if (!informed)
      informed.emplace(state.bare()).path = informedPath(context, state);
    return context.escalate([&] { return isEmpty(context, *informed, *chunk, mostOpens); }, most);
  });
}

/// Whether the chunk's body contradicts the path.
bool isImpossible(Context &context, const State &state, const Chunk &chunk) {
  if (!isAutomatic(context, chunk.shape))
    return false;
  const auto opened = context.attempt([&] { return openChunk(context, state.bare(), chunk); });
  return opened &&
         llvm::all_of(*opened, [&](const State &inside) { return context.isDead(inside); });
}

Failure explainLeak(Context &context, const State &state, llvm::ArrayRef<const Chunk *> leaked,
                    Range range, std::string_view moment) {
  const auto nameOf = [&](const Chunk *chunk) {
    return "'" + describe(context, context.namingFrame(state), *chunk) + "'";
  };
  std::string list;
  for (const Chunk *chunk : leaked.take_front(mostListed))
    list += (list.empty() ? "" : ", ") + nameOf(chunk);
  if (leaked.size() > mostListed)
    list += fmt::format(" and {} more", leaked.size() - mostListed);
  Failure failure{Kind::Leak,
                  range,
                  fmt::format("{} {} leaked {}", list, leaked.size() == 1 ? "is" : "are", moment),
                  {}};
  for (const Chunk *chunk : leaked.take_front(mostListed))
    if (chunk->origin.first.isValid() &&
        (failure.notes.empty() || failure.notes.back().range != chunk->origin))
      failure.note(chunk->origin, nameOf(chunk) + " was acquired here");
  return failure;
}

} // namespace

States checkLeaks(Context &context, State state, Range range, std::string_view moment) {
  std::vector<const Chunk *> leaked;
  for (const Chunk &chunk : state.heap)
    if (!context.escalate([&] { return isEmpty(context, state, chunk, mostOpens); },
                          prover::Effort::Deep))
      leaked.push_back(&chunk);
  dropEmpty(context, state, leaked, prover::Effort::Deep);
  llvm::erase_if(leaked, [&](const Chunk *chunk) {
    return context.escalate([&] { return isEmpty(context, state, *chunk, mostOpens); });
  });
  dropEmpty(context, state, leaked, prover::Effort::Thorough);
  if (leaked.empty())
    return just(std::move(state));
  if (llvm::any_of(state.heap,
                   [&](const Chunk &chunk) { return isImpossible(context, state, chunk); }))
    return {};
  context.fail(state, [&] { return explainLeak(context, state, leaked, range, moment); });
  return {};
}

} // namespace geist::engine
