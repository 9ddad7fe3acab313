#include "engine/access.h"

#include "engine/arithmetic.h"
#include "engine/memory.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

bool isOneCell(const ir::Expr &place) {
  return place.type->isScalar() || (place.field && place.field->isGhost);
}

Request requestAt(Term address, const ir::Expr &place) {
  Request request = Request::forCell(Shape::ofCell(place.type, true, place.field), address);
  request.acceptsSlice = true;
  return request;
}

auto blameFor(const char *verb, const ir::Expr &place) {
  return [verb, &place](const State &, Kind kind, const std::string &reason) {
    return Failure{
        kind, place.range, fmt::format("cannot {} '{}': {}", verb, ir::spell(place), reason), {}};
  };
}

Object objectAt(Term address, const ir::Expr &place) {
  return {address, place.type, place.range, nullptr, Object::Extras::None};
}

/// The index that `locate` found the address at, though perhaps only with the prover's full effort.
Term indexOf(Context &context, const State &state, const Chunk &slice, Term address) {
  return context.escalate([&] { return indexInSlice(context, state, slice, address); });
}

/// Two writes to one cell with no sequence point between them are undefined, as in `*p = (*p)++`.
bool isOnlyWrite(Context &context, const State &state, const Chunk &chunk, Term address,
                 const ir::Expr &place, size_t since) {
  for (const Access &access : llvm::ArrayRef(context.progress.accesses).drop_front(since))
    if (access.isWrite && access.serial == chunk.serial &&
        !context.require(state, context.terms.distinct(access.address, address), [&] {
          return Failure{Kind::Unsequenced,
                         place.range,
                         fmt::format("'{}' may be written twice with no order between the writes",
                                     ir::spell(place)),
                         {}};
        }))
      return false;
  return true;
}

} // namespace

Results<Term> readMemory(Context &context, State state, Term address, const ir::Expr &place) {
  const auto blame = blameFor("read", place);
  if (!isOneCell(place))
    return then(
        takeObject(context, std::move(state), objectAt(address, place), Request{}, true, blame),
        [&](State rest, const Contents &contents) {
          for (const Chunk &chunk : contents.chunks) {
            insertChunk(context, rest, chunk);
            context.progress.accesses.push_back({context.lastSerial(), address, false});
          }
          return just(std::move(rest), contents.value);
        });
  return then(
      locate(context, std::move(state), requestAt(address, place), blame),
      [&](State located, size_t index) -> Results<Term> {
        Chunk cell = located.heap[index];
        context.progress.accesses.push_back({cell.serial, address, false});
        const bool isKnownToFit = cell.shape.is(Shape::Kind::Cell) && !cell.shape.isOptional;
        if (cell.shape.is(Shape::Kind::Slice)) {
          cell.arguments = {
              address, context.lists.nth(indexOf(context, located, cell, address), cell.value())};
          cell.shape.kind = Shape::Kind::Cell;
        }
        if (!context.require(located, convertValues(context, cell, false), [&] {
              return blame(located, Kind::Uninitialized, "it may be uninitialized");
            }))
          return {};
        if (!isKnownToFit)
          assumeLimits(context, located, cell.value(), place.type);
        return just(std::move(located), cell.value());
      });
}

States writeMemory(Context &context, State state, Term address, const ir::Expr &place, Term value,
                   size_t since) {
  const auto blame = blameFor("write", place);
  Term whole = context.terms.real(1);
  if (!isOneCell(place)) {
    const Object object = objectAt(address, place);
    return then(
        takeObject(context, std::move(state), object, Request{}.exactly(whole), false, blame),
        [&](State rest, const Contents &contents) -> States {
          for (const Chunk &chunk : contents.chunks)
            if (!isOnlyWrite(context, rest, chunk, chunk.address(), place, since))
              return {};
          produceObject(context, rest, object, value);
          return just(std::move(rest));
        });
  }
  const Request request = requestAt(address, place).exactly(whole);
  return then(locate(context, std::move(state), request, blame),
              [&](State located, size_t index) -> States {
                Chunk &chunk = located.heap[index];
                if (!isOnlyWrite(context, located, chunk, address, place, since))
                  return {};
                if (chunk.shape.is(Shape::Kind::Slice)) {
                  Term element = chunk.shape.isOptional ? context.lists.some(value) : value;
                  chunk.arguments.back() = context.lists.update(
                      indexOf(context, located, chunk, address), element, chunk.value());
                  context.assume(located, context.terms.equal(context.lists.length(chunk.value()),
                                                              chunk.count()));
                } else {
                  chunk.shape.isOptional = false;
                  chunk.arguments.back() = value;
                }
                chunk.serial = context.nextSerial();
                context.progress.accesses.push_back({chunk.serial, address, true});
                return just(std::move(located));
              });
}

} // namespace geist::engine
