#include "engine/whereabouts.h"

#include "engine/describe.h"
#include "engine/doubts.h"
#include "engine/predicates.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

constexpr unsigned mostLossesExamined = 64;
constexpr unsigned mostHoldersExamined = 16;

class Tracker {
public:
  Tracker(Context &context, const State &state, const Request &request, Failure &failure)
      : context(context), state(state), request(request), failure(failure) {}

  bool noteLoss(bool isPart) {
    // A part that a call has borrowed and returned is not the one that is missing.
    const Event *loss =
        isPart ? lastLoss([&](const Event &event) { return startsThread(event); }) : nullptr;
    if (!loss)
      loss = lastLoss([&](const Event &event) { return isPart || !cameBack(event); });
    if (!loss)
      return false;
    const bool isInside = !isLike(*loss->chunk);
    failure.note(loss->range, (isPart ? "a part was " : "") + fateOf(*loss) +
                                  (isInside ? ", inside " + quoted(*loss->chunk) : ""));
    if (const Event *next = lossOfClosed(*loss))
      failure.note(next->range, quoted(*next->chunk) + " was then " + fateOf(*next));
    return true;
  }

  bool noteHolder() {
    unsigned examined = 0;
    for (const Chunk &chunk : llvm::reverse(state.heap)) {
      if (chunk.shape.isMemory() || !chunk.origin.first.isValid() || isLike(chunk) ||
          ++examined > mostHoldersExamined)
        continue;
      const States insides = opened(chunk);
      if (noteInside(chunk, insides))
        return true;
      const auto guardsIt = [&](const Chunk &lock) { return guards(lock); };
      if (guards(chunk) || llvm::any_of(insides, [&](const State &inside) {
            return llvm::any_of(inside.heap, guardsIt);
          })) {
        failure.note(chunk.origin,
                     fmt::format("{} protects it, and this thread is not inside that lock or "
                                 "invariant",
                                 quoted(chunk)));
        return true;
      }
    }
    return false;
  }

  bool noteNearest() {
    const Chunk *nearest = nullptr;
    for (const Chunk &chunk : llvm::reverse(state.heap))
      if (isLike(chunk) && chunk.origin.first.isValid() &&
          (!chunk.shape.isMemory() || context.vocabulary.fieldOf(chunk.address())) &&
          (!nearest || differences(chunk).size() < differences(*nearest).size()))
        nearest = &chunk;
    if (!nearest)
      return false;
    failure.note(nearest->origin, fmt::format("the nearest match is {}, from here{}",
                                              quoted(*nearest), difference(*nearest)));
    TermList equalities;
    for (const size_t place : differences(*nearest))
      if (Term held = nearest->arguments[place]; held->sort == request.arguments[place]->sort)
        equalities.push_back(context.terms.equal(held, request.arguments[place]));
    if (!equalities.empty() && !request.shape.isMemory())
      doubt(context, state, context.terms.conjunction(equalities), failure);
    return true;
  }

private:
  bool noteInside(const Chunk &chunk, const States &insides) {
    const auto hasIt = [&](const State &inside) { return has(inside); };
    const auto holder = llvm::find_if(insides, hasIt);
    if (holder == insides.end())
      return false;
    if (!llvm::all_of(insides, hasIt)) {
      const Event *choice = nullptr;
      for (const Event *event = holder->history; event != state.history; event = event->earlier)
        choice = event->condition ? event : choice;
      if (choice) {
        failure.note(choice->range, fmt::format("{} has it only if '{}' is {}", quoted(chunk),
                                                ir::spell(*choice->condition),
                                                choice->kind == Event::Kind::Assumed));
        return true;
      }
    }
    if (isAutomatic(context, chunk.shape))
      return false;
    failure.note(chunk.origin, fmt::format("it is inside {}, from here", quoted(chunk)));
    return true;
  }

  std::string text(Term value) { return describe(context, context.namingFrame(state), value); }
  std::string quoted(const Chunk &chunk) {
    return "'" + describe(context, context.namingFrame(state), chunk) + "'";
  }

  [[nodiscard]] std::string_view nameOf(const Chunk &chunk) const {
    const ir::Predicate *predicate = context.vocabulary.predicateOf(chunk.shape.predicate);
    return predicate ? std::string_view(predicate->name) : "";
  }

  /// Of the same predicate, or memory of the same field.
  [[nodiscard]] bool isLike(const Chunk &chunk) const {
    const Vocabulary &vocabulary = context.vocabulary;
    if (request.shape.isMemory())
      return chunk.shape.isMemory() &&
             vocabulary.fieldOf(chunk.address()) ==
                 (request.arguments[0] ? vocabulary.fieldOf(request.arguments[0]) : request.field);
    const ir::Predicate *wanted =
        request.generic ? request.generic : vocabulary.predicateOf(request.shape.predicate);
    return wanted ? vocabulary.predicateOf(chunk.shape.predicate) == wanted
                  : chunk.shape.predicate == request.shape.predicate;
  }

  bool has(const State &other) {
    return context.attempt([&] { return tryLocate(context, other, request.anyFraction()); })
        .value_or(std::nullopt)
        .has_value();
  }

  States opened(const Chunk &chunk) {
    if (chunk.shape.isMemory() || !bodyOf(context, chunk.shape.predicate))
      return {};
    return context.attempt([&] { return openChunk(context, state.bare(), chunk); })
        .value_or(States());
  }

  /// Whether the chunk is the wanted one, or has it inside.
  bool contains(Chunk chunk) {
    State alone = state.bare();
    chunk.serial = 1;
    alone.heap = {chunk};
    return has(alone) ||
           (!isAutomatic(context, chunk.shape) &&
            llvm::any_of(opened(chunk), [&](const State &inside) { return has(inside); }));
  }

  /// Whether the path holds a lock with this invariant. A failing unlock has taken the token.
  [[nodiscard]] bool isHeld(Term invariant) const {
    const auto isToken = [&](const Chunk &chunk) {
      return nameOf(chunk).ends_with("_held") && llvm::is_contained(chunk.arguments, invariant);
    };
    for (const Event *event = state.history; event; event = event->earlier)
      if (event->chunk && event->range == failure.range && isToken(*event->chunk))
        return true;
    return llvm::any_of(state.heap, isToken);
  }

  /// Whether an argument is an invariant that has the wanted chunk, and whose lock is not held.
  bool guards(const Chunk &lock) {
    return !nameOf(lock).ends_with("_held") && !nameOf(lock).ends_with("ghost_arg") &&
           nameOf(lock) != "exists" && llvm::any_of(lock.arguments, [&](Term argument) {
             return Vocabulary::isPredicate(argument->sort) && argument->sort->arguments.empty() &&
                    !isHeld(argument) &&
                    contains({Shape::ofPredicate(context.vocabulary.asPredicate(argument), {}),
                              context.terms.real(1),
                              {}});
           });
  }

  const Event *lastLoss(llvm::function_ref<bool(const Event &)> counts) {
    unsigned examined = 0;
    for (const Event *event = state.history; event && examined < mostLossesExamined;
         event = event->earlier) {
      if (!event->chunk || !event->range.first.isValid() || !counts(*event))
        continue;
      ++examined;
      if (contains(*event->chunk))
        return event;
    }
    return nullptr;
  }

  /// Whether a call has only borrowed the predicate: the path owns one for the same object.
  [[nodiscard]] bool cameBack(const Event &loss) const {
    const Chunk &lost = *loss.chunk;
    return !isLike(lost) && !lost.shape.isMemory() && !lost.arguments.empty() &&
           llvm::any_of(state.heap, [&](const Chunk &chunk) {
             return chunk.origin == loss.range && chunk.shape.predicate == lost.shape.predicate &&
                    chunk.arguments.front() == lost.arguments.front() &&
                    chunk.fraction == lost.fraction;
           });
  }

  /// If the loss is a `close`: where its predicate went.
  [[nodiscard]] const Event *lossOfClosed(const Event &loss) const {
    for (const Event *event = state.history; event != &loss; event = event->earlier)
      if (event->chunk && event->chunk->origin == loss.range && event->range != loss.range &&
          event->range.first.isValid() && loss.text.starts_with("as part of"))
        return event;
    return nullptr;
  }

  /// Whether the call has started a thread that is still to be joined.
  [[nodiscard]] bool startsThread(const Event &loss) const {
    return llvm::any_of(state.heap, [&](const Chunk &chunk) {
      const std::string_view name = nameOf(chunk);
      return chunk.origin == loss.range &&
             (name == "thread" || name == "pthread_joinable" || name == "pthread_thread");
    });
  }

  /// Whether the call has also taken the token of a held lock, and given none back.
  [[nodiscard]] bool releasesLock(const Event &loss) const {
    const auto isToken = [&](const Chunk &chunk) { return nameOf(chunk).ends_with("_held"); };
    if (!loss.text.starts_with("to ") || llvm::any_of(state.heap, [&](const Chunk &chunk) {
          return isToken(chunk) && chunk.origin == loss.range;
        }))
      return false;
    for (const Event *event = state.history; event; event = event->earlier)
      if (event->chunk && event->range == loss.range && isToken(*event->chunk))
        return true;
    return false;
  }

  [[nodiscard]] std::string fateOf(const Event &loss) const {
    if (loss.text == "to 'free'" || loss.text == "to the precondition of 'free'")
      return "freed here";
    if (startsThread(loss))
      return "given to the thread that starts here, which has not been joined";
    if (releasesLock(loss))
      return "given up here, when the lock was released";
    return "given up here, " + loss.text;
  }

  llvm::SmallVector<size_t, 4> differences(const Chunk &chunk) {
    llvm::SmallVector<size_t, 4> places;
    for (size_t i = 0; i < std::min(chunk.arguments.size(), request.arguments.size()); ++i)
      if (request.arguments[i] &&
          !context.areEqual(state, request.arguments[i], chunk.arguments[i]))
        places.push_back(i);
    return places;
  }

  std::string difference(const Chunk &chunk) {
    if (chunk.shape.isMemory())
      return "";
    if (request.shape.predicate && request.shape.predicate->symbol != chunk.shape.predicate->symbol)
      return ", with other type arguments";
    const auto places = differences(chunk);
    if (places.empty())
      return "";
    return fmt::format(": it has '{}' where '{}' is needed", text(chunk.arguments[places.front()]),
                       text(request.arguments[places.front()]));
  }

  Context &context;
  const State &state;
  const Request &request;
  Failure &failure;
};

} // namespace

bool noteLoss(Context &context, const State &state, const Request &request, bool isPart,
              Failure &failure) {
  return Tracker(context, state, request, failure).noteLoss(isPart);
}

bool noteHolder(Context &context, const State &state, const Request &request, Failure &failure) {
  return Tracker(context, state, request, failure).noteHolder();
}

bool noteNearest(Context &context, const State &state, const Request &request, Failure &failure) {
  return Tracker(context, state, request, failure).noteNearest();
}

} // namespace geist::engine
