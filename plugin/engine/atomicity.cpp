#include "engine/atomicity.h"

#include "engine/access.h"
#include "engine/execute.h"
#include "engine/locate.h"
#include "engine/pure.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// `problem` reads like "cannot call 'f'", and is followed by where that is.
bool refuse(Context &context, const State &state, Range range, const std::string &problem,
            const std::string &reason) {
  const Section &section = *state.section;
  context.fail(state, [&] {
    Failure failure{
        Kind::Atomicity,
        range,
        fmt::format("{} {}: {}", problem,
                    section.isFunction ? "in an 'atomic' function" : "while an invariant is open",
                    reason),
        {}};
    if (section.step.first.isValid())
      failure.note(section.step, "the atomic step is here");
    return failure.note(section.start,
                        section.isFunction ? "declared 'atomic' here" : "opened here");
  });
  return false;
}

/// No other thread can come to own a local of an `atomic` function.
bool isPrivate(Context &context, const State &state, Term address) {
  Term object = context.pointers.root(context.pointers.split(address).base);
  bool found = false;
  if (state.section->isFunction)
    state.frame.values.forEach([&](const ir::Variable *variable, Term value) {
      found = found || (variable->livesInMemory && value == object);
    });
  return found;
}

template <class Change> void changeSection(State &state, Change change) {
  auto changed = std::make_shared<Section>(*state.section);
  change(*changed);
  state.section = std::move(changed);
}

} // namespace

void beginSection(State &state, Range start, bool isFunction) {
  state.section = std::make_shared<Section>(
      Section{start, isFunction, isFunction ? std::vector<Chunk>() : state.heap});
}

States endSection(Context &context, State state) {
  const std::shared_ptr<const Section> section = std::exchange(state.section, nullptr);
  if (!section->kept)
    return just(std::move(state));
  const ir::Expr &place = *section->keptPlace;
  Request request = Request::forCell(Shape::ofCell(place.type, true, place.field), section->kept)
                        .exactly(context.terms.real(1));
  request.acceptsSlice = true;
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{Kind::Atomicity,
                   place.range,
                   fmt::format("'{}' is written after the atomic step, when the "
                               "invariant is closed again, but by then {}",
                               ir::spell(place), reason),
                   {}};
  };
  return statesOf(locate(context, std::move(state), request, blame));
}

Results<Term> aroundStep(Context &context, State state, const ir::Expr &source,
                         llvm::function_ref<Results<Term>(State)> step) {
  if (!source.statements || std::holds_alternative<ir::ClientUpdate>(source.statements->node))
    return step(std::move(state));
  const ir::Variable *result = nullptr;
  const auto takeStep = [&](State ready, const ir::TakeStep &place) {
    result = place.result;
    return then(step(std::move(ready)), [&](State next, Term value) {
      bind(context, result, value, next.frame);
      return just(std::move(next));
    });
  };
  const llvm::SaveAndRestore outer(context.progress.takeStep, {});
  context.progress.takeStep = takeStep;
  return then(executeStraight(context, std::move(state), source.statements), [&](State after) {
    Term value = result ? after.frame.values.lookup(result) : context.terms.boolean(true);
    if (result)
      after.frame.values.set(result, nullptr);
    return just(std::move(after), value);
  });
}

bool countStep(Context &context, State &state, const ir::Expr &source) {
  if (!state.section)
    return true;
  if (state.section->step.first.isValid())
    return refuse(context, state, source.range, "this is a second step",
                  "other threads could run between the two");
  changeSection(state, [&](Section &section) { section.step = source.range; });
  return true;
}

bool mayCallHere(Context &context, State &state, const ir::Expr &call) {
  if (!state.section)
    return true;
  if (call.function && ir::isAtomicStep(*call.function))
    return countStep(context, state, call);
  const bool mayBeProved = call.function && call.function->isDefined && !call.function->isLibrary;
  return refuse(context, state, call.range,
                fmt::format("cannot call '{}'",
                            call.function ? call.function->name : ir::spell(*call.operands[0])),
                mayBeProved ? "other threads could run between its steps; if it has only one, say "
                              "'atomic;' in its contract"
                            : "it is not one atomic step");
}

bool mayReadPlainly(Context &context, const State &state, Term address, const ir::Expr &place) {
  if (!state.section || isPrivate(context, state, address))
    return true;
  const auto problem = [&] { return fmt::format("cannot read '{}'", ir::spell(place)); };
  if (state.section->step.first.isValid())
    return refuse(context, state, place.range, problem(),
                  "it may be shared once the atomic step is over; read it before or afterwards");
  State outside = state;
  outside.heap = state.section->owned;
  const auto isOwned = [&] {
    return context.attempt([&] { return readMemory(context, outside, address, place); })
        .has_value();
  };
  return context.escalate(isOwned) ||
         refuse(context, state, place.range, problem(),
                "a plain read races with other threads unless this one owns the memory anyway; "
                "use an atomic operation");
}

bool mayWritePlainly(Context &context, const State &state, Term address, const ir::Expr &place) {
  return !state.section || isPrivate(context, state, address) ||
         refuse(context, state, place.range, fmt::format("cannot write '{}'", ir::spell(place)),
                "a plain write is no atomic step; use an atomic operation, or move it outside");
}

bool mayDeclareInMemory(Context &context, const State &state, const ir::Variable &variable) {
  return !state.section || state.section->isFunction ||
         refuse(context, state, variable.range, fmt::format("cannot declare '{}'", variable.name),
                "it lives in memory; declare it outside");
}

bool mayRepeat(Context &context, const State &state, Range loop) {
  return !state.section || refuse(context, state, loop, "cannot run a loop",
                                  "other threads could run between its steps");
}

bool keepBeyondSection(Context &context, State &state, Term address, const ir::Expr &place) {
  // The caller of an `atomic` function closes the invariant, and knows of no such cell.
  if (!state.section || state.section->isFunction)
    return mayWritePlainly(context, state, address, place);
  changeSection(state, [&](Section &section) {
    section.kept = address;
    section.keptPlace = &place;
  });
  return true;
}

} // namespace geist::engine
