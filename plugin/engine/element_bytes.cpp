#include "engine/element_bytes.h"

#include "engine/effective_types.h"
#include "engine/elements.h"
#include "engine/locate.h"
#include "engine/representation.h"
#include "ir/aggregates.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

/// Whether the bytes stand for all that the struct is.
bool isBytewise(const ir::Type *type) {
  return type->record && type->record->size.value_or(0) > 0 &&
         !ir::hasPart(type, [](const ir::Type *part) {
           return ir::isBitField(part) || ir::flatCount(part) == 0 ||
                  (part->record && llvm::any_of(part->record->fields, [](const ir::Field *field) {
                     return field->isGhost;
                   }));
         });
}

/// Takes the chunk that is asked for, and adds what `convert` makes of it.
std::optional<State> trade(Context &context, const State &state, const Request &request,
                           llvm::function_ref<Chunk(State &, const Chunk &)> convert) {
  std::optional<States> states = context.attempt([&] {
    return then(take(context, state, request, nullptr), [&](State rest, const Chunk &taken) {
      Chunk made = convert(rest, taken);
      made.fraction = taken.fraction;
      made.origin = taken.origin;
      gainChunk(context, rest, std::move(made));
      return just(std::move(rest));
    });
  });
  return states && states->size() == 1 ? std::optional(std::move(states->front())) : std::nullopt;
}

std::optional<State> toBytes(Context &context, const State &state, const ir::Type *type,
                             Term address, Term count) {
  prover::Terms &terms = context.terms;
  return trade(context, state, {Shape::ofSlice(type, true), {address, count, nullptr}},
               [&](State &rest, const Chunk &) {
                 context.assume(rest, terms.implication(terms.less(terms.integer(0), count),
                                                        holdsType(context, address, type)));
                 return unknownMemory(context, rest, byteType(context), address,
                                      terms.multiply(count, context.sizeOf(type)));
               });
}

std::optional<State> unpackAll(Context &context, const State &state, const ir::Type *type,
                               Term address, int64_t count) {
  std::optional<State> unpacked;
  for (int64_t i = 0; i < count; ++i) {
    Term element = context.pointers.add(address, context.terms.scale(i, context.sizeOf(type)));
    if (auto next = unpackElement(context, unpacked ? *unpacked : state, type, element))
      unpacked = std::move(next);
  }
  return unpacked;
}

/// A few elements keep their values, and of more only those that are asked for lose them.
std::optional<State> expose(Context &context, const State &state, const Chunk &slice,
                            const Request &request) {
  prover::Terms &terms = context.terms;
  const ir::Type *type = slice.shape.cell;
  Term address = request.arguments[0];
  Term size = context.sizeOf(type);
  Term wanted = request.shape.is(Shape::Kind::Slice) ? request.arguments[1] : terms.integer(1);
  if (wanted && indexInSlice(context, state, slice, address)) {
    if (context.holds(state, terms.lessEqual(wanted, size)))
      return unpackElement(context, state, type, address);
    if (Term count = terms.quotient(wanted, size);
        count->is(prover::Op::Number) && count->constant <= mostSeparateStructs)
      if (auto unpacked =
              unpackAll(context, state, type, address, count->constant.toInt64().value_or(0)))
        return unpacked;
    if (context.areEqual(state, terms.modulo(wanted, size), terms.integer(0)))
      if (auto bytes = toBytes(context, state, type, address, terms.quotient(wanted, size)))
        return bytes;
  }
  const Chunk extent{Shape::ofSlice(byteType(context), true),
                     nullptr,
                     {slice.address(), terms.multiply(slice.count(), size), nullptr}};
  if (!isSameAddress(context, state, slice.address(), address) &&
      !elementIndex(context, state, extent, address))
    return std::nullopt;
  return toBytes(context, state, type, slice.address(), slice.count());
}

/// With no count given, the bytes are those of the whole array that starts at the address.
std::optional<State> exposeScalars(Context &context, const State &state, const Chunk &slice,
                                   const Request &request) {
  if (!request.shape.is(Shape::Kind::Slice) || request.arguments[1] ||
      !slice.shape.cell->isScalar() || slice.shape.cell == byteType(context) ||
      !isSameAddress(context, state, slice.address(), request.arguments[0]))
    return std::nullopt;
  return trade(context, state, bytesAt(context, slice.address(), extentOf(context, slice)),
               [](State &, const Chunk &bytes) { return bytes; });
}

std::optional<State> toStructs(Context &context, const State &state, const Request &request) {
  const ir::Type *type = request.shape.cell;
  Term address = request.arguments[0];
  Term count = request.arguments[1];
  if (!count || !context.holds(state, hasType(context, address, type)) ||
      !context.holds(state, context.terms.less(context.terms.integer(0), count)))
    return std::nullopt;
  return trade(context, state,
               bytesAt(context, address, context.terms.multiply(count, context.sizeOf(type))),
               [&](State &rest, const Chunk &) {
                 return unknownMemory(context, rest, type, address, count);
               });
}

} // namespace

bool isPlainStruct(const ir::Type *type) {
  return type->record && type->record->size.value_or(0) > 0 &&
         !ir::hasPart(type, [](const ir::Type *part) {
           return part->is(ir::Type::Kind::Opaque) || ir::flatCount(part) == 0;
         });
}

std::optional<State> retypeElements(Context &context, const State &state, const Request &request) {
  if (!request.shape.isMemory() || request.shape.ghostField || !request.arguments[0])
    return std::nullopt;
  const auto holdsBytes = [&](const Chunk &chunk) {
    return chunk.shape.isMemory() && chunk.shape.cell == byteType(context);
  };
  if (request.shape.is(Shape::Kind::Slice) && isBytewise(request.shape.cell))
    return llvm::any_of(state.heap, holdsBytes) ? toStructs(context, state, request) : std::nullopt;
  if (request.shape.cell != byteType(context))
    return std::nullopt;
  for (const Chunk &chunk : llvm::reverse(state.heap))
    if (chunk.shape.is(Shape::Kind::Slice))
      if (auto bytes = (isBytewise(chunk.shape.cell) ? expose : exposeScalars)(context, state,
                                                                               chunk, request))
        return bytes;
  return std::nullopt;
}

} // namespace geist::engine
