#include "engine/retyping.h"

#include "engine/effective_types.h"
#include "engine/layout.h"
#include "engine/predicates.h"
#include "engine/representation.h"
#include "engine/struct_bytes.h"
#include "engine/unions.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace geist::engine {
namespace {

using Change = std::optional<States>;

/// An attempt explains no failure.
Failure unexplained(const State &, Kind kind, const std::string &) { return {kind, {}, {}, {}}; }

bool isBytes(const Context &context, const Chunk &chunk) {
  return chunk.shape.isMemory() && chunk.shape.cell == byteType(context);
}

/// A ghost field has none, and a bit-field, whose type has a count, shares them.
bool hasOwnBytes(const Shape &memory) {
  return !memory.ghostField && memory.cell->isScalar() && memory.cell->count == 0;
}

Term offsetOfByte(Context &context, const State &state, Term start, Term extent, Term address) {
  const Chunk bytes{Shape::ofSlice(byteType(context), true), nullptr, {start, extent, nullptr}};
  return elementIndex(context, state, bytes, address);
}

/// The quotient, if the division is known to be exact.
Term wholeElements(Context &context, const State &state, Term bytes, const ir::Type *cell) {
  prover::Terms &terms = context.terms;
  Term size = context.sizeOf(cell);
  return context.areEqual(state, terms.modulo(bytes, size), terms.integer(0))
             ? terms.quotient(bytes, size)
             : nullptr;
}

/// The members on the way to an address, outermost first.
TermList membersAround(Context &context, Term address) {
  TermList members;
  for (Term base = context.pointers.split(address).base; context.vocabulary.fieldOf(base);
       base = context.pointers.split(base->operands[0]).base)
    members.insert(members.begin(), base);
  return members;
}

/// The record whose `padding` or `mallocBlock` the shape is of.
const ir::Record *recordOf(Context &context, const Shape &shape,
                           const ir::Predicate *ir::Record::*role) {
  const ir::Predicate *predicate = context.vocabulary.predicateOf(shape.predicate);
  if (!predicate || predicate->type->arguments.size() != 1 ||
      !predicate->type->arguments[0]->is(ir::Type::Kind::Pointer))
    return nullptr;
  const ir::Record *record = predicate->type->arguments[0]->pointee()->record;
  return record && record->*role == predicate ? record : nullptr;
}

/// Brings out the bytes of one object.
class Exposure {
public:
  Exposure(Context &context, const State &state, const Request &request, Term next)
      : context(context), terms(context.terms), state(state), next(next) {
    Term wanted = request.shape.is(Shape::Kind::Slice) ? request.arguments[1] : terms.integer(1);
    remaining =
        terms.subtract(wanted, terms.subtract(context.pointers.address(next),
                                              context.pointers.address(request.arguments[0])));
  }

  Change run() {
    llvm::SmallSetVector<Term, 8> members;
    for (const Chunk &chunk : llvm::reverse(state.heap))
      if (chunk.shape.isMemory())
        for (Term member : membersAround(context, chunk.address()))
          members.insert(member);
    llvm::DenseSet<std::pair<Term, const ir::Record *>> tried;
    for (Term member : members) {
      const ir::Field &field = *context.vocabulary.fieldOf(member);
      if (tried.insert({member->operands[0], field.parent}).second)
        if (Change step = ofRecord(field, member->operands[0]))
          return step;
    }
    for (size_t i = state.heap.size(); i-- > 0;) {
      const Chunk &chunk = state.heap[i];
      if (chunk.shape.isMemory() && hasOwnBytes(chunk.shape) && !isBytes(context, chunk))
        if (Change step = ofScalars(i))
          return step;
    }
    return std::nullopt;
  }

private:
  Change ofRecord(const ir::Field &field, Term address) {
    const Object object{address, typeOf(*field.parent), {}};
    Term size = context.sizeOf(object.type);
    if (!offsetOfByte(context, state, address, size, next))
      return std::nullopt;
    // Where fields have no provenance of their own, the bytes of one may do.
    if (!context.options.subobjectProvenance &&
        !context.holds(state, terms.lessEqual(size, remaining)))
      return std::nullopt;
    return context.attempt([&] {
      return field.parent->isUnion ? deactivate(context, state, field, address, {}, unexplained)
                                   : structToBytes(context, state, object, Request{}, unexplained);
    });
  }

  Change ofScalars(size_t index) {
    const Chunk &chunk = state.heap[index];
    // A slice may be empty, and then holds no byte.
    Term offset =
        isSameAddress(context, state, chunk.address(), next)
            ? terms.integer(0)
            : offsetOfByte(context, state, chunk.address(), extentOf(context, chunk), next);
    if (!offset)
      return std::nullopt;
    if (Change part = ofElements(chunk, offset))
      return part;
    State rest = state;
    const Chunk typed = removeChunk(context, rest, index, Request{});
    return convert(std::move(rest), typed);
  }

  /// The elements that are not asked for keep their type.
  Change ofElements(const Chunk &slice, Term offset) {
    const ir::Type *cell = slice.shape.cell;
    Term count = slice.shape.is(Shape::Kind::Slice) && wholeElements(context, state, offset, cell)
                     ? wholeElements(context, state, remaining, cell)
                     : nullptr;
    if (!count || !context.holds(state, terms.lessEqual(terms.add(offset, remaining),
                                                        extentOf(context, slice))))
      return std::nullopt;
    const Layout part =
        layoutOfSlice(context, next, cell, count == terms.integer(1) ? nullptr : count);
    return context.attempt([&] {
      return then(
          takeLeaves(context, state, part, Request{}, true, unexplained),
          [&](State rest, const Chunks &taken) { return convert(std::move(rest), taken[0]); });
    });
  }

  States convert(State rest, const Chunk &typed) {
    // An empty slice may be anywhere, and tells nothing of the memory there.
    if (!isByte(typed.shape.cell))
      context.assume(rest,
                     terms.implication(terms.less(terms.integer(0), extentOf(context, typed)),
                                       holdsType(context, typed.address(), typed.shape.cell)));
    gainAll(context, rest, {asBytes(context, rest, typed)}, typed.fraction, typed.origin);
    return just(std::move(rest));
  }

  Context &context;
  prover::Terms &terms;
  const State &state;
  Term next;
  Term remaining;
};

Change toScalars(Context &context, const State &state, Term address, const ir::Type *cell,
                 Term count) {
  prover::Terms &terms = context.terms;
  const Layout bytes =
      layoutOfSlice(context, address, byteType(context),
                    terms.multiply(count ? count : terms.integer(1), context.sizeOf(cell)));
  return context.attempt([&] {
    return then(takeLeaves(context, state, bytes, Request{}, true, unexplained),
                [&](State rest, const Chunks &taken) -> States {
                  Term isTyped = terms.disjunction(
                      {hasType(context, address, cell), terms.equal(bytes.size, terms.integer(0))});
                  if (!context.require(rest, isTyped, nullptr))
                    return {};
                  gainAll(context, rest, {fromBytes(context, rest, taken[0], cell, count)},
                          taken[0].fraction, taken[0].origin);
                  return just(std::move(rest));
                });
  });
}

Change toScalars(Context &context, const State &state, const Request &request) {
  const ir::Type *cell = request.shape.cell;
  Term address = request.arguments[0];
  Term isTyped = hasType(context, address, cell);
  if (request.shape.is(Shape::Kind::Slice))
    isTyped = context.terms.disjunction(
        {isTyped, context.terms.equal(request.arguments[1], context.terms.integer(0))});
  const bool hasSource = llvm::any_of(state.heap, [&](const Chunk &chunk) {
    return chunk.shape.isMemory() && !chunk.shape.ghostField &&
           !chunk.shape.hasCellsOf(request.shape) &&
           (isByte(cell) || mayAlias(chunk.shape.cell, cell) ||
            (isByte(chunk.shape.cell) && context.holds(state, isTyped)));
  });
  // The bytes may also be inside a predicate.
  if (!hasSource &&
      (isByte(cell) || context.vocabulary.fieldOf(context.pointers.split(address).base) ||
       !context.holds(state, isTyped)))
    return std::nullopt;

  // All of an array's bytes together tell its values, and a part of them may not.
  for (const Chunk &chunk : llvm::reverse(state.heap)) {
    if (isByte(cell) || !isBytes(context, chunk) || !chunk.shape.is(Shape::Kind::Slice) ||
        !offsetOfByte(context, state, chunk.address(), chunk.count(), address))
      continue;
    if (Term count = wholeElements(context, state, chunk.count(), cell);
        count && count != context.terms.integer(1) && request.shape.is(Shape::Kind::Cell))
      if (Change step = toScalars(context, state, chunk.address(), cell, count))
        return step;
  }
  return toScalars(context, state, address, cell,
                   request.shape.is(Shape::Kind::Slice) ? request.arguments[1] : nullptr);
}

Change toStruct(Context &context, const State &state, Term address, const ir::Record &record) {
  const Object object{address, typeOf(record), {}};
  const bool hasBytes = llvm::any_of(state.heap, [&](const Chunk &chunk) {
    return chunk.shape.is(Shape::Kind::Slice) && isBytes(context, chunk) &&
           indexInSlice(context, state, chunk, address);
  });
  if (!hasBytes || !context.holds(state, hasType(context, address, object.type)))
    return std::nullopt;
  return context.attempt(
      [&] { return bytesToStruct(context, state, object, Request{}, unexplained); });
}

/// The struct or union around `address` comes back from its bytes.
Change toRecords(Context &context, const State &state, Term address, bool mayActivate) {
  for (Term member : membersAround(context, address)) {
    const ir::Field &field = *context.vocabulary.fieldOf(member);
    Term whole = member->operands[0];
    Change step;
    if (!field.parent->isUnion)
      step = toStruct(context, state, whole, *field.parent);
    else if (mayActivate && activeMember(context, state, whole, *field.parent) != &field)
      step = context.attempt(
          [&] { return activate(context, state, field, whole, Request{}, {}, unexplained); });
    if (step)
      return step;
  }
  return std::nullopt;
}

/// The optimizer lets characters alias anything.
bool holdsOnlyBytes(Context &context, Term address) {
  const ir::Field *field = context.vocabulary.fieldOf(context.pointers.split(address).base);
  if (!field || !field->parent->isUnion)
    return false;
  return isByte(field->type->is(ir::Type::Kind::Array) ? field->type->element() : field->type) &&
         llvm::count_if(membersAround(context, address), [&](Term member) {
           return context.vocabulary.fieldOf(member)->parent->isUnion;
         }) == 1;
}

Change towardsMemory(Context &context, const State &state, const Request &request) {
  if (!request.hasInputs() || !hasOwnBytes(request.shape))
    return std::nullopt;
  Term address = request.arguments[0];
  const bool mayActivate =
      !context.program.types.target().strictAliasing || holdsOnlyBytes(context, address);
  if (Change step = toRecords(context, state, address, mayActivate))
    return step;
  if (request.shape.cell != byteType(context))
    return toScalars(context, state, request);
  // A slice of bytes is gathered piece by piece.
  return request.shape.is(Shape::Kind::Cell) ? Exposure(context, state, request, address).run()
                                             : std::nullopt;
}

/// The `malloc_block_S` at the address comes apart.
Change openBlock(Context &context, const State &state, Term address) {
  for (const Chunk &chunk : llvm::reverse(state.heap))
    if (const ir::Record *record = recordOf(context, chunk.shape, &ir::Record::mallocBlock);
        record && context.areEqual(state, chunk.address(), address))
      return context.attempt([&] {
        return openMallocBlock(context, state, {address, typeOf(*record), {}}, unexplained);
      });
  return std::nullopt;
}

/// `integer_(p, ?size, ?sign, _)` and its kin take the size and sign of the cells at `p`.
Change towardsIntegers(Context &context, const State &state, const Request &request) {
  const ir::Predicate *predicate = context.vocabulary.predicateOf(request.shape.predicate);
  const auto &library = context.program.prelude.predicates;
  if (!predicate || request.hasInputs() ||
      !llvm::is_contained({"integer_", "integer__", "integers_", "integers__"}, predicate->name) ||
      !library.contains(predicate->name) || library.find(predicate->name)->second != predicate)
    return std::nullopt;
  for (const Chunk &chunk : llvm::reverse(state.heap)) {
    if (!chunk.shape.isMemory() || !chunk.shape.cell->is(ir::Type::Kind::Integer) ||
        chunk.shape.ghostField ||
        !isSameAddress(context, state, chunk.address(), request.arguments[0]))
      continue;
    Request known = request.inputsOnly();
    known.arguments[1] = context.sizeOf(chunk.shape.cell);
    known.arguments[2] = context.terms.boolean(chunk.shape.cell->isSigned);
    if (known.shape.inputs == 4 && !known.arguments[3])
      known.arguments[3] =
          chunk.shape.is(Shape::Kind::Slice) ? chunk.count() : context.terms.integer(1);
    return context.attempt([&] { return statesOf(closeChunk(context, state, known, Demand{})); });
  }
  return std::nullopt;
}

Change towardsPredicate(Context &context, const State &state, const Request &request) {
  Term address = request.arguments[0];
  Term block = preludeShape(context, "malloc_block").predicate;
  if (request.shape.predicate == block)
    return openBlock(context, state, address);
  if (const ir::Record *record = recordOf(context, request.shape, &ir::Record::padding)) {
    Change step = openBlock(context, state, address);
    if (!step)
      step = toRecords(context, state, address, false);
    return step ? step : toStruct(context, state, address, *record);
  }
  const ir::Record *record = recordOf(context, request.shape, &ir::Record::mallocBlock);
  if (!record)
    return towardsIntegers(context, state, request);
  if (llvm::none_of(state.heap, [&](const Chunk &chunk) { return chunk.shape.predicate == block; }))
    return std::nullopt;
  return context.attempt([&] {
    return closeMallocBlock(context, state, {address, typeOf(*record), {}}, unexplained);
  });
}

} // namespace

std::optional<State> exposeBytes(Context &context, const State &state, const Request &request,
                                 Term next) {
  Change step = request.shape.cell == byteType(context)
                    ? Exposure(context, state, request, next).run()
                    : std::nullopt;
  return step && step->size() == 1 ? std::optional(std::move(step->front())) : std::nullopt;
}

std::optional<States> retype(Context &context, const State &state, const Request &request) {
  if (request.arguments.empty() || !request.arguments[0] ||
      request.arguments[0]->sort != context.vocabulary.pointerSort())
    return std::nullopt;
  return request.shape.isMemory() ? towardsMemory(context, state, request)
                                  : towardsPredicate(context, state, request);
}

} // namespace geist::engine
