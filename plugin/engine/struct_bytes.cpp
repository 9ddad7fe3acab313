#include "engine/struct_bytes.h"

#include "engine/evaluate.h"
#include "engine/explain.h"
#include "engine/memory.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>
#include <numeric>

namespace geist::engine {
namespace {

/// No type without an attribute needs more.
constexpr uint64_t strictestAlignment = 16;

bool hasGhostFields(const ir::Type *type) {
  if (type->is(ir::Type::Kind::Array))
    return hasGhostFields(type->element());
  return type->record && llvm::any_of(type->record->fields, [](const ir::Field *field) {
           return field->isGhost || hasGhostFields(field->type);
         });
}

/// The bytes must stand for all that the struct is, or it could be made twice.
bool isMadeOfBytes(Context &context, const State &state, const ir::Type *type, Range range) {
  if (type->record->size.value_or(0) > 0 && !hasGhostFields(type))
    return true;
  context.fail(state, [&] {
    return unsupported(range, "viewing a struct as bytes if it is empty or has ghost fields");
  });
  return false;
}

Shape bytesShape(const Context &context) {
  const ir::Predicate &string = *context.program.prelude.predicates.find("string")->second;
  return Shape::ofSlice(string.type->arguments[0]->pointee(), true);
}

/// How far into a block from `malloc` the object lies. Null if it is not known to be in one.
Term offsetInBlock(Context &context, const State &state, const Object &object) {
  prover::Terms &terms = context.terms;
  Pointers &pointers = context.pointers;
  Term block = preludeShape(context, "malloc_block").predicate;
  for (const Chunk &chunk : llvm::reverse(state.heap)) {
    if (chunk.shape.predicate != block)
      continue;
    Term offset =
        terms.subtract(pointers.address(object.address), pointers.address(chunk.address()));
    Term isInside = terms.conjunction(
        {terms.equal(pointers.provenance(object.address), pointers.provenance(chunk.address())),
         terms.lessEqual(terms.integer(0), offset),
         terms.lessEqual(terms.add(offset, context.sizeOf(object.type)), chunk.value())});
    if (context.holds(state, isInside))
      return offset;
  }
  return nullptr;
}

/// Only allocated memory may change its type, and only its alignment is known.
bool mayHoldStruct(Context &context, const State &state, const Object &object,
                   const ir::Expr &pointer) {
  prover::Terms &terms = context.terms;
  const auto explain = [&](const std::string &reason) {
    return Failure{Kind::Pointer,
                   object.range,
                   fmt::format("cannot make a '{}' at '{}': {}", ir::spell(object.type),
                               ir::spell(pointer), reason),
                   {}};
  };
  Term offset = context.escalate([&] { return offsetInBlock(context, state, object); });
  if (!offset) {
    context.fail(state, [&] {
      return explain("it must lie within a 'malloc_block' of which this thread owns a part");
    });
    return false;
  }
  // A type's alignment divides its size.
  const auto alignment =
      static_cast<int64_t>(std::gcd(object.type->record->size.value_or(0), strictestAlignment));
  return context.require(
      state, terms.equal(terms.modulo(offset, terms.integer(alignment)), terms.integer(0)), [&] {
        return explain(
            fmt::format("its offset in the block may not be a multiple of {}", alignment));
      });
}

} // namespace

States closeStruct(Context &context, State state, const ir::Expr &pointer, Range range) {
  const ir::Type *type = pointer.type->pointee();
  if (!isMadeOfBytes(context, state, type, range))
    return {};
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{
        Kind::Close, range, "'close_struct' needs all the bytes of the struct, but " + reason, {}};
  };
  return then(evaluate(context, std::move(state), pointer), [&](State next, Term address) {
    const Object object{address, type, range};
    const Request bytes =
        Request{bytesShape(context), {address, context.sizeOf(type), nullptr}}.exactly(
            context.terms.real(1));
    return then(take(context, std::move(next), bytes, blame),
                [&](State rest, const Chunk &) -> States {
                  if (!mayHoldStruct(context, rest, object, pointer))
                    return {};
                  produceObject(context, rest, object, nullptr);
                  return just(std::move(rest));
                });
  });
}

States openStruct(Context &context, State state, const ir::Expr &pointer, Range range) {
  const ir::Type *type = pointer.type->pointee();
  if (!isMadeOfBytes(context, state, type, range))
    return {};
  prover::Terms &terms = context.terms;
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{Kind::Open, range, "'open_struct' needs all of the struct, but " + reason, {}};
  };
  return then(evaluate(context, std::move(state), pointer), [&](State next, Term address) {
    States states = statesOf(takeObject(context, std::move(next), {address, type, range},
                                        Request{}.exactly(terms.real(1)), false, blame));
    Sort values = context.lists.listOf(context.lists.optionOf(terms.intSort()));
    for (State &rest : states)
      gainChunk(context, rest,
                {bytesShape(context),
                 terms.real(1),
                 {address, context.sizeOf(type), terms.fresh("_", values)},
                 range});
    return states;
  });
}

} // namespace geist::engine
