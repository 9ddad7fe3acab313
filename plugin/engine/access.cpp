#include "engine/access.h"

#include "engine/arithmetic.h"
#include "engine/bulk.h"
#include "engine/elements.h"
#include "engine/explain.h"
#include "engine/memory.h"
#include "engine/tracked.h"
#include "engine/unions.h"
#include "ir/aggregates.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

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

Term cellAddress(const Chunk &chunk) {
  return chunk.shape.is(Shape::Kind::Cell) ? chunk.address() : nullptr;
}

/// Two writes to one cell with no sequence point between them are undefined, as in `*p = (*p)++`.
/// `address` is null if all of `target` is written.
bool isOnlyWrite(Context &context, const State &state, const Chunk &target, Term address,
                 const ir::Expr &place, llvm::ArrayRef<Access> unordered) {
  for (const Access &earlier : unordered) {
    const auto isOtherChunk = [&](const Chunk &chunk) {
      return chunk.birth == earlier.birth && chunk.birth != target.birth;
    };
    if (!earlier.birth || llvm::any_of(state.heap, isOtherChunk))
      continue;
    Term areApart = address && earlier.address ? context.terms.distinct(earlier.address, address)
                                               : context.terms.boolean(false);
    if (!context.require(state, areApart, [&] {
          return Failure{Kind::Unsequenced,
                         place.range,
                         fmt::format("'{}' may be written twice with no order between the writes",
                                     ir::spell(place)),
                         {}};
        }))
      return false;
  }
  return true;
}

/// The copy may or may not reach into the member (C11 6.7.2.1p25).
bool mayCopy(Context &context, const State &state, const ir::Expr &place) {
  const auto isFlexible = [](const ir::Type *type) {
    return type->record && ir::flexibleMember(*type->record);
  };
  if (place.isGhost || !ir::hasPart(place.type, isFlexible))
    return true;
  context.fail(state, [&] {
    return unsupported(place.range, "copying a struct with a flexible array member");
  });
  return false;
}

/// Adjacent bit-fields are one memory location, so a write to one races with any use of another.
States ownNeighbours(Context &context, State state, Term address, const ir::Expr &place) {
  States states = just(std::move(state));
  if (!place.field || !ir::isBitField(place.type))
    return states;
  for (const ir::Field *other : place.field->parent->fields) {
    if (other == place.field || !ir::shareLocation(*other, *place.field))
      continue;
    const auto blame = [&](const State &at, Kind kind, const std::string &reason) {
      return blameFor("write", place)(
          at, kind,
          fmt::format("that needs all of the bit-field '{}' beside it too, and {}", other->name,
                      reason));
    };
    const Request request =
        Request::forCell(Shape::ofCell(other->type, true),
                         context.vocabulary.fieldAddress(*other, address->operands[0]))
            .exactly(context.terms.real(1));
    states = then(std::move(states), [&](State next) {
      return statesOf(locate(context, std::move(next), request, blame));
    });
  }
  return states;
}

Results<Term> readChunks(Context &context, State state, Term address, const ir::Expr &place) {
  const auto blame = blameFor("read", place);
  if (!mayCopy(context, state, place))
    return {};
  if (const auto part = findElementPart(context, state, requestAt(address, place), false)) {
    context.progress.accesses.push_back({state.heap[part->chunk].serial});
    Term value = readElementPart(context, state, *part);
    assumeLimits(context, state, value, place.type);
    return just(std::move(state), value);
  }
  if (!isOneCell(place))
    return then(
        takeObject(context, std::move(state), objectAt(address, place), Request{}, true, blame),
        [&](State rest, const Contents &contents) {
          for (const Chunk &chunk : contents.chunks) {
            insertChunk(context, rest, chunk);
            context.progress.accesses.push_back({context.lastSerial()});
          }
          return just(std::move(rest), contents.value);
        });
  return then(
      locate(context, std::move(state), requestAt(address, place), blame),
      [&](State located, size_t index) -> Results<Term> {
        Chunk cell = located.heap[index];
        context.progress.accesses.push_back({cell.serial});
        const bool isKnownToFit = cell.shape.is(Shape::Kind::Cell) && !cell.shape.isOptional;
        if (cell.shape.is(Shape::Kind::Slice)) {
          cell.arguments = {
              address, context.lists.nth(indexOf(context, located, cell, address), cell.value())};
          cell.shape.kind = Shape::Kind::Cell;
        }
        if (!context.require(located, convertValues(context, cell, false), [&] {
              return withOrigin(blame(located, Kind::Uninitialized, "it may be uninitialized"),
                                cell);
            }))
          return {};
        if (!isKnownToFit && !cell.shape.ghostField)
          assumeLimits(context, located, cell.value(), place.type);
        return just(std::move(located), cell.value());
      });
}

States writeChunks(Context &context, State state, Term address, const ir::Expr &place, Term value,
                   llvm::ArrayRef<Access> unordered) {
  const auto blame = blameFor("write", place);
  Term whole = context.terms.real(1);
  if (!mayCopy(context, state, place))
    return {};
  const Request request = requestAt(address, place).exactly(whole);
  if (const auto part = findElementPart(context, state, request, true)) {
    const Chunk &slice = state.heap[part->chunk];
    Term cell = isOneCell(place) ? address : nullptr;
    if (!isOnlyWrite(context, state, slice, cell, place, unordered))
      return {};
    writeElementPart(context, state, *part, value);
    context.progress.accesses.push_back({slice.serial, slice.birth, cell});
    return just(std::move(state));
  }
  if (!isOneCell(place)) {
    const Object object = objectAt(address, place);
    return then(
        takeObject(context, std::move(state), object, Request{}.exactly(whole), false, blame),
        [&](State rest, const Contents &contents) -> States {
          for (const Chunk &chunk : contents.chunks)
            if (!isOnlyWrite(context, rest, chunk, cellAddress(chunk), place, unordered))
              return {};
          const unsigned before = context.lastSerial();
          produceObject(context, rest, object, value);
          for (const Chunk &chunk : rest.heap)
            if (chunk.serial > before)
              context.progress.accesses.push_back({chunk.serial, chunk.birth, cellAddress(chunk)});
          return just(std::move(rest));
        });
  }
  Results<size_t> targets =
      then(ownNeighbours(context, std::move(state), address, place),
           [&](State next) { return locate(context, std::move(next), request, blame); });
  return then(std::move(targets), [&](State located, size_t index) -> States {
    Chunk &chunk = located.heap[index];
    if (!isOnlyWrite(context, located, chunk, address, place, unordered))
      return {};
    if (chunk.shape.is(Shape::Kind::Slice)) {
      Term element = chunk.shape.isOptional ? context.lists.some(value) : value;
      Term position = indexOf(context, located, chunk, address);
      if (position == context.terms.integer(0))
        context.assume(located, context.lists.isNotEmpty(chunk.value()));
      chunk.arguments.back() = context.lists.update(position, element, chunk.value());
      context.assume(located,
                     context.terms.equal(context.lists.nth(position, chunk.value()), element));
      context.assume(located,
                     context.terms.equal(context.lists.length(chunk.value()), chunk.count()));
    } else {
      chunk.shape.isOptional = false;
      chunk.arguments.back() = value;
    }
    chunk.serial = context.nextSerial();
    context.progress.accesses.push_back({chunk.serial, chunk.birth, address});
    return just(std::move(located));
  });
}

Results<Term> readPlace(Context &context, State state, Term address, const ir::Expr &place) {
  if (!namesUnionMember(place))
    return readChunks(context, std::move(state), address, place);
  // Reading one member leaves the other active.
  const std::vector<Chunk> heap = state.heap;
  Results<Term> results = then(
      activateNamed(context, std::move(state), place, address, Request{}, blameFor("read", place)),
      [&](State ready) { return readChunks(context, std::move(ready), address, place); });
  for (auto &[next, value] : results) {
    for (const Chunk &chunk : heap)
      if (llvm::none_of(next.heap, [&](const Chunk &kept) { return kept.serial == chunk.serial; }))
        context.progress.accesses.push_back({chunk.serial});
    next.heap = heap;
  }
  return results;
}

States writePlace(Context &context, State state, Term address, const ir::Expr &place, Term value,
                  llvm::ArrayRef<Access> unordered) {
  if (!namesUnionMember(place))
    return writeChunks(context, std::move(state), address, place, value, unordered);
  const Request whole = Request{}.exactly(context.terms.real(1));
  return then(
      activateNamed(context, std::move(state), place, address, whole, blameFor("write", place)),
      [&](State ready) {
        return writeChunks(context, std::move(ready), address, place, value, unordered);
      });
}

} // namespace

Results<Term> readMemory(Context &context, State state, Term address, const ir::Expr &place) {
  const auto read = [&](State ready) {
    return readPlace(context, std::move(ready), address, place);
  };
  if (place.field && place.field->isTracked)
    return readTracked(context, std::move(state), address->operands[0], place,
                       blameFor("read", place));
  if (place.field && place.field->bulk)
    return readMember(context, std::move(state), address->operands[0], place, read);
  Results<Term> results = read(std::move(state));
  llvm::erase_if(results, [&](const With<Term> &result) {
    return !requireNoLinks(context, result.state, place.type, result.value, place.range);
  });
  return results;
}

States writeMemory(Context &context, State state, Term address, const ir::Expr &place, Term value,
                   llvm::ArrayRef<Access> unordered) {
  const auto write = [&](State ready) {
    return writePlace(context, std::move(ready), address, place, value, unordered);
  };
  if (place.field && place.field->isTracked)
    return writeTracked(context, std::move(state), address->operands[0], place, value, write);
  if (place.field && place.field->bulk)
    return writeMember(context, std::move(state), address->operands[0], place, write);
  return requireNoLinks(context, state, place.type, value, place.range) ? write(std::move(state))
                                                                        : States();
}

} // namespace geist::engine
