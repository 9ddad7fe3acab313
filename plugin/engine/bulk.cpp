#include "engine/bulk.h"

#include "engine/call.h"
#include "ir/tracking.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {

namespace {

using Chunks = std::vector<Chunk>;

Term isMember(Context &context, Term source, Term set) {
  const ir::PureFunction &mem = *context.program.prelude.functions.find("mem")->second;
  return context.terms.apply(context.vocabulary.pure(mem, {source->sort}), {source, set});
}

Chunks bulksWith(Context &context, const State &state, const ir::Bulk &bulk, Term source) {
  Term each = trackingShape(context, *bulk.each).predicate;
  Chunks found;
  for (const Chunk &chunk : state.heap)
    if (chunk.shape.predicate == each &&
        context.escalate(
            [&] { return context.holds(state, isMember(context, source, chunk.arguments[0])); },
            prover::Effort::Deep))
      found.push_back(chunk);
  return found;
}

/// The bulk permissions that an access must draw on: none if the cell is at hand.
Chunks bulksFor(Context &context, State &state, const ir::Field &field, Term source, bool isWrite) {
  Request cell = Request::forCell(Shape::ofCell(field.type, true, &field),
                                  context.vocabulary.fieldAddress(field, source));
  if (isWrite)
    cell = cell.exactly(context.terms.real(1));
  if (findChunk(context, state, cell))
    return {};
  Chunks found = bulksWith(context, state, *field.bulk, source);
  if (!found.empty() || tryLocate(context, state, cell))
    return found;

  // It may be inside a predicate.
  Request any{trackingShape(context, *field.bulk->each), {nullptr, nullptr}};
  any.after = context.lastSerial();
  auto opened = context.attempt([&] { return locate(context, state, any, nullptr); });
  if (opened && opened->size() == 1)
    found = bulksWith(context, opened->front().state, *field.bulk, source);
  if (!found.empty())
    state = std::move(opened->front().state);
  return found;
}

States takeOut(Context &context, State state, const ir::Bulk &bulk, Term source, const Chunk &chunk,
               Range range) {
  return applyLemma(context, std::move(state), *bulk.take,
                    {source, chunk.arguments[0], chunk.fraction}, range);
}

} // namespace

Shape trackingShape(Context &context, const ir::Predicate &predicate) {
  return Shape::ofPredicate(context.vocabulary.predicate(predicate), predicate.type->inputs);
}

States applyLemma(Context &context, State state, const ir::Function &lemma, TermList arguments,
                  Range range) {
  return statesOf(
      callByContract(context, std::move(state), {&lemma, std::move(arguments), nullptr, range}));
}

Results<Term> readMember(Context &context, State state, Term source, const ir::Expr &place,
                         llvm::function_ref<Results<Term>(State)> read) {
  const Chunks bulks = bulksFor(context, state, *place.field, source, false);
  if (bulks.empty())
    return read(std::move(state));
  const Chunks heap = state.heap;
  Results<Term> results = then(
      takeOut(context, std::move(state), *place.field->bulk, source, bulks.front(), place.range),
      read);
  context.progress.accesses.push_back({bulks.front().serial});
  for (With<Term> &result : results)
    result.state.heap = heap;
  return results;
}

States writeMember(Context &context, State state, Term source, const ir::Expr &place,
                   llvm::function_ref<States(State)> write) {
  const ir::Bulk &bulk = *place.field->bulk;
  const Chunks bulks = bulksFor(context, state, *place.field, source, true);
  States states = just(std::move(state));
  for (const Chunk &chunk : bulks)
    states = then(std::move(states), [&](State next) {
      return takeOut(context, std::move(next), bulk, source, chunk, place.range);
    });
  states = then(std::move(states), write);
  for (const Chunk &chunk : llvm::reverse(bulks))
    states = then(std::move(states), [&](State next) {
      return applyLemma(context, std::move(next), *bulk.put,
                        {source, chunk.arguments[0], chunk.arguments[1], chunk.fraction},
                        place.range);
    });
  return states;
}

States leaveBulks(Context &context, State state, const ir::Record &record, Term source, Term set,
                  Range range) {
  States states = just(std::move(state));
  for (const ir::Field *field : record.fields) {
    if (!field->bulk)
      continue;
    const Request request{trackingShape(context, *field->bulk->each), {set, nullptr}};
    const auto isBulk = [&](const Chunk &chunk) {
      return chunk.shape.predicate == request.shape.predicate;
    };
    states = then(std::move(states), [&](State next) {
      // A source that has just joined the set is not yet in the chunk, so this may close one.
      auto found =
          llvm::any_of(next.heap, isBulk) ? tryLocate(context, next, request) : std::nullopt;
      if (!found)
        return just(std::move(next));
      return then(std::move(*found), [&](State located, size_t index) {
        const Chunk chunk = located.heap[index];
        return takeOut(context, std::move(located), *field->bulk, source, chunk, range);
      });
    });
  }
  return states;
}

} // namespace geist::engine
