#include "engine/struct_bytes.h"

#include "engine/effective_types.h"
#include "engine/evaluate.h"
#include "engine/explain.h"
#include "engine/layout.h"
#include "engine/representation.h"
#include "engine/unions.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using CommandKind = ir::Command::Kind;

/// No type without an attribute needs more.
constexpr int64_t strictestAlignment = 16;

std::optional<Layout> bytewiseLayout(Context &context, const State &state, const Object &object) {
  std::optional<Layout> layout = layoutOf(context, object.address, object.type);
  if (layout && layout->isBytewise())
    return layout;
  context.fail(state, [&] {
    return unsupported(object.range, "viewing a struct as bytes if it is empty or very large, or "
                                     "has ghost fields or bit-fields");
  });
  return std::nullopt;
}

/// Each chunk is what the bytes hold for this struct, which tells nothing to any other type.
void relate(Context &context, State &state, const Object &object, const Chunk &bytes,
            Chunks chunks) {
  // Initialized bytes may be those of any type.
  if (!bytes.shape.isOptional)
    return;
  const std::string label = labelOf(context, *object.type->record);
  for (auto [index, chunk] : llvm::enumerate(chunks)) {
    if (!chunk.shape.isMemory() || chunk.shape.cell->is(ir::Type::Kind::Opaque))
      continue;
    convertValues(context, chunk, true);
    Term held = context.vocabulary.builtin(fmt::format("part {} of {}", index, label),
                                           {bytes.value()}, chunk.value()->sort);
    context.assume(state, context.terms.equal(held, chunk.value()));
  }
}

Request blockOf(Context &context, const Object &object) {
  return {Shape::ofPredicate(context.vocabulary.predicate(*object.type->record->mallocBlock), 1),
          {object.address}};
}

/// What a `malloc_block_S` stands for.
Chunks partsOfBlock(Context &context, const Object &object) {
  const ir::Record &record = *object.type->record;
  Chunks parts{{preludeShape(context, "malloc_block"),
                nullptr,
                {object.address, context.sizeOf(object.type)}}};
  if (!record.isPacked && !record.isUnion)
    parts.push_back({Shape::ofPredicate(context.vocabulary.predicate(*record.padding), 1),
                     nullptr,
                     {object.address}});
  return parts;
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
  Term offset = context.escalate(
      [&] { return offsetInBlock(context, state, object.address, context.sizeOf(object.type)); });
  if (!offset) {
    context.fail(state, [&] {
      return explain("it must lie within a 'malloc_block' of which this thread owns a part");
    });
    return false;
  }
  const auto alignment = static_cast<int64_t>(object.type->record->alignment);
  if (alignment > strictestAlignment || object.type->record->isUnion) {
    context.fail(state, [&] { return explain("only 'malloc(sizeof ...)' can make one"); });
    return false;
  }
  return context.require(
      state, terms.equal(terms.modulo(offset, terms.integer(alignment)), terms.integer(0)), [&] {
        return explain(
            fmt::format("its offset in the block may not be a multiple of {}", alignment));
      });
}

States requireZeros(Context &context, State state, const Object &object, const Request &whole,
                    Blame blame) {
  Request request = bytesAt(context, object.address, context.sizeOf(object.type));
  request.shape.isOptional = false;
  const bool keepsValues =
      hasFixedType(context, state, object.address) || isByteWritten(context, state, object.address);
  State trial = state;
  const States proved = then(
      take(context, std::move(trial), request.exactly(whole.fraction), blame),
      [&](State rest, const Chunk &bytes) -> States {
        Term isZero = context.lists.allEqual(bytes.value(), context.terms.integer(0));
        if (!context.require(rest, isZero,
                             [&] { return blame(rest, Kind::Close, "they may not be zero"); }))
          return {};
        if (!keepsValues) {
          context.fail(rest, [&] {
            return blame(rest, Kind::Close,
                         "they may have been written as another type: clear them with 'memset'");
          });
          return {};
        }
        return just(std::move(rest));
      });
  return proved.empty() ? States() : just(std::move(state));
}

States makeStruct(Context &context, State state, const Object &object, const ir::Expr &pointer,
                  const Request &whole, Blame blame) {
  // Taking the bytes is what shows the type of memory that is still a struct.
  const Request bytes = bytesAt(context, object.address, context.sizeOf(object.type));
  States closed = object.type->record->isUnion
                      ? statesOf(locate(context, std::move(state), bytes, blame))
                      : bytesToStruct(context, std::move(state), object, whole, blame);
  llvm::erase_if(closed, [&](const State &next) {
    return !context.holds(next, hasType(context, object.address, object.type)) &&
           !mayHoldStruct(context, next, object, pointer);
  });
  return closed;
}

const char *needOf(CommandKind kind) {
  switch (kind) {
  case CommandKind::OpenStruct: return "'open_struct' needs all of the struct";
  case CommandKind::CloseStruct: return "'close_struct' needs all the bytes of the struct";
  case CommandKind::CloseStructZero: return "'close_struct_zero' needs the struct's bytes as zeros";
  case CommandKind::OpenMallocBlock: return "'open_malloc_block' needs the struct's block";
  case CommandKind::CloseMallocBlock: return "'close_malloc_block' needs a block and the padding";
  default: return "'deactivate_union_member' needs all of the member";
  }
}

} // namespace

const ir::Type *typeOf(const ir::Record &record) {
  return record.padding->type->arguments[0]->pointee();
}

States structToBytes(Context &context, State state, const Object &object, const Request &amount,
                     Blame blame) {
  const std::optional<Layout> layout = bytewiseLayout(context, state, object);
  if (!layout)
    return {};
  return then(takeLeaves(context, std::move(state), *layout, amount, true, blame),
              [&](State rest, const Chunks &chunks) {
                const Chunk bytes = hasFixedType(context, rest, object.address)
                                        ? joinBytes(context, rest, object.address, *layout, chunks)
                                        : unknownMemory(context, rest, byteType(context),
                                                        object.address, layout->size);
                relate(context, rest, object, bytes, chunks);
                assumeType(context, rest, object.address, object.type);
                gainAll(context, rest, {bytes}, chunks.front().fraction, object.range);
                return just(std::move(rest));
              });
}

States bytesToStruct(Context &context, State state, const Object &object, const Request &amount,
                     Blame blame) {
  const std::optional<Layout> layout = bytewiseLayout(context, state, object);
  if (!layout)
    return {};
  const bool keepsValues =
      hasFixedType(context, state, object.address) || isByteWritten(context, state, object.address);
  const Layout bytes = layoutOfSlice(context, object.address, byteType(context), layout->size);
  return then(takeLeaves(context, std::move(state), bytes, amount, true, blame),
              [&](State rest, const Chunks &taken) {
                Chunks chunks;
                if (keepsValues)
                  chunks = splitBytes(context, rest, taken.front(), *layout);
                else
                  for (const Layout::Leaf &leaf : layout->leaves)
                    chunks.push_back(
                        unknownMemory(context, rest, leaf.cell, leaf.address, leaf.count));
                relate(context, rest, object, taken.front(), chunks);
                llvm::append_range(chunks, layout->paddings);
                gainAll(context, rest, std::move(chunks), taken.front().fraction, object.range);
                return just(std::move(rest));
              });
}

States openMallocBlock(Context &context, State state, const Object &object, Blame blame) {
  if (!bytewiseLayout(context, state, object))
    return {};
  return then(take(context, std::move(state), blockOf(context, object), blame),
              [&](State rest, const Chunk &block) {
                gainAll(context, rest, partsOfBlock(context, object), block.fraction, block.origin);
                return just(std::move(rest));
              });
}

States closeMallocBlock(Context &context, State state, const Object &object, Blame blame) {
  if (!bytewiseLayout(context, state, object))
    return {};
  const Layout parts{{}, partsOfBlock(context, object)};
  return then(takeLeaves(context, std::move(state), parts, Request{}, true, blame),
              [&](State rest, const Chunks &taken) -> States {
                const Chunk &block = taken.front();
                if (!context.require(
                        rest, context.terms.equal(block.value(), context.sizeOf(object.type)), [&] {
                          return blame(rest, Kind::Close, "the block may have another size");
                        }))
                  return {};
                const Request closed = blockOf(context, object);
                gainAll(context, rest, {{closed.shape, nullptr, closed.arguments}}, block.fraction,
                        block.origin);
                return just(std::move(rest));
              });
}

Term offsetInBlock(Context &context, const State &state, Term address, Term bytes) {
  prover::Terms &terms = context.terms;
  Pointers &pointers = context.pointers;
  Term block = preludeShape(context, "malloc_block").predicate;
  for (const Chunk &chunk : llvm::reverse(state.heap)) {
    if (chunk.shape.predicate != block)
      continue;
    Term offset = terms.subtract(pointers.address(address), pointers.address(chunk.address()));
    Term isInside = terms.conjunction(
        {terms.equal(pointers.provenance(address), pointers.provenance(chunk.address())),
         terms.lessEqual(terms.integer(0), offset),
         terms.lessEqual(terms.add(offset, bytes), chunk.value())});
    if (context.holds(state, isInside))
      return offset;
  }
  return nullptr;
}

States executeOnBytes(Context &context, State state, const ir::Command &command, Range range) {
  const ir::Expr &pointer = *command.operand;
  const bool closes = llvm::is_contained(
      {CommandKind::CloseStruct, CommandKind::CloseStructZero, CommandKind::CloseMallocBlock},
      command.kind);
  const auto blame = [&](const State &, Kind, const std::string &reason) {
    return Failure{closes ? Kind::Close : Kind::Open,
                   range,
                   fmt::format("{}, but {}", needOf(command.kind), reason),
                   {}};
  };
  const Request whole = Request{}.exactly(context.terms.real(1));
  return then(evaluate(context, std::move(state), pointer), [&](State next, Term address) {
    const Object object{address, pointer.type->pointee(), range};
    const auto close = [&](State ready) {
      return makeStruct(context, std::move(ready), object, pointer, whole, blame);
    };
    switch (command.kind) {
    case CommandKind::OpenMallocBlock:
      return openMallocBlock(context, std::move(next), object, blame);
    case CommandKind::CloseMallocBlock:
      return closeMallocBlock(context, std::move(next), object, blame);
    case CommandKind::CloseStruct: return close(std::move(next));
    case CommandKind::CloseStructZero:
      return then(requireZeros(context, std::move(next), object, whole, blame), close);
    case CommandKind::DeactivateMember:
      return deactivate(context, std::move(next), *context.vocabulary.fieldOf(address),
                        address->operands[0], range, blame);
    default:
      return object.type->record->isUnion
                 ? statesOf(locate(context, std::move(next),
                                   bytesAt(context, address, context.sizeOf(object.type)), blame))
                 : structToBytes(context, std::move(next), object, whole, blame);
    }
  });
}

} // namespace geist::engine
