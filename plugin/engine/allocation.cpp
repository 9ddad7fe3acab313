#include "engine/allocation.h"

#include "engine/arithmetic.h"
#include "engine/array_blocks.h"
#include "engine/array_values.h"
#include "engine/memory.h"

#include "engine/representation.h"
#include "ir/aggregates.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using TypeKind = ir::Type::Kind;

const Expr *withoutConversions(const Expr *expression) {
  const bool keepsValue = expression->kind == Expr::Kind::Convert && !expression->wraps &&
                          expression->type->kind == expression->operands[0]->type->kind;
  return keepsValue ? withoutConversions(expression->operands[0]) : expression;
}

/// The T of `sizeof(T)`, or of a product with it.
const ir::Type *measuredIn(const Expr &size) {
  const Expr &bare = *withoutConversions(&size);
  if (bare.kind != Expr::Kind::Binary || bare.op != ir::Operator::Multiply || bare.wraps)
    return bare.measured;
  const ir::Type *right = measuredIn(*bare.operands[1]);
  return right ? right : measuredIn(*bare.operands[0]);
}

Shape blockShape(Context &context, const ir::Record *record) {
  return record ? Shape::ofPredicate(context.vocabulary.predicate(*record->mallocBlock), 1)
                : preludeShape(context, "malloc_block");
}

void gainMemory(Context &context, State &state, const Object &object, Term bytes, bool isZeroed) {
  prover::Terms &terms = context.terms;
  const ir::Type *type = object.type;
  const bool isSingle = bytes == context.sizeOf(type) && !type->is(TypeKind::Array);
  if (isSingle) {
    produceObject(context, state, object, isZeroed ? zeroObject(context, type) : nullptr);
  } else {
    const ir::Type *cell = ir::innermost(type);
    Term zero = isZeroed ? zeroObject(context, cell) : nullptr;
    Term count = terms.quotient(bytes, context.sizeOf(cell));
    Term values = zero ? repeated(context, count, zero)
                       : terms.fresh("_", context.lists.listOf(context.lists.optionOf(
                                              context.vocabulary.sort(cell))));
    gainChunk(context, state,
              {Shape::ofSlice(cell, !zero),
               terms.real(1),
               {object.address, count, values},
               object.range});
  }
  context.addRegion(state, object.address, bytes);
  const ir::Record *record = isSingle ? type->record : nullptr;
  gainChunk(context, state,
            {blockShape(context, record), terms.real(1),
             record ? TermList{object.address} : TermList{object.address, bytes}, object.range});
}

/// Whether so many bytes are taken for objects of the type.
bool isTypedBlock(Context &context, const ir::Type *type, Term bytes) {
  const ir::Type *cell = ir::innermost(type);
  if (cell->record && ir::flexibleMember(*cell->record))
    return false;
  if (type->record && bytes == context.sizeOf(type))
    return true;
  return cell->isScalar() || (cell->record && cell->record->size.value_or(0) > 0);
}

/// Even a block of no bytes is an object, though no chunk shows it.
Results<Term> allocateBytes(Context &context, State state, const Invocation &invocation,
                            Term bytes) {
  prover::Terms &terms = context.terms;
  Results<Term> results = callByContract(context, std::move(state), invocation);
  for (auto &[after, pointer] : results)
    context.assume(after, terms.implication(
                              terms.conjunction({terms.equal(bytes, terms.integer(0)),
                                                 terms.distinct(pointer, context.pointers.null())}),
                              context.pointers.isWithinLimits(pointer)));
  return results;
}

Results<Term> allocate(Context &context, State state, const Invocation &invocation) {
  const bool isZeroed = invocation.arguments.size() == 2;
  const ir::Type *type = measuredIn(*invocation.source->operands.back());
  if (!type && isZeroed)
    type = measuredIn(*invocation.source->operands.front());
  Term bytes = isZeroed ? context.terms.multiply(invocation.arguments[0], invocation.arguments[1])
                        : invocation.arguments[0];
  if (auto flexible = allocateFlexible(context, state, invocation, bytes))
    return std::move(*flexible);
  if (!type || !isTypedBlock(context, type, bytes))
    return allocateBytes(context, std::move(state), invocation, bytes);

  const std::string &name = invocation.callee->name;
  State failed = state;
  context.record(failed, {Event::Kind::Remark, invocation.range, nullptr,
                          "on the path where '" + name + "' returns null"});
  Term pointer = context.terms.fresh(name + "(...)", context.vocabulary.pointerSort());
  context.assume(state, context.terms.distinct(pointer, context.pointers.null()));
  gainMemory(context, state, {pointer, type, invocation.range, nullptr, Object::Extras::NoPadding},
             bytes, isZeroed);
  Results<Term> results = just(std::move(failed), context.pointers.null());
  results.push_back({std::move(state), pointer});
  return results;
}

Request blockAt(Context &context, const ir::Record *record, Term pointer) {
  return Request{blockShape(context, record),
                 record ? TermList{pointer} : TermList{pointer, nullptr}}
      .exactly(context.terms.real(1));
}

Results<Term> releaseStruct(Context &context, State state, const ir::Type *type,
                            const Invocation &invocation) {
  Term pointer = invocation.arguments[0];
  const auto blame = [&](const State &, Kind kind, const std::string &reason) {
    return Failure{
        kind,
        invocation.range,
        fmt::format("cannot free '{}': {}", ir::spell(*invocation.source->operands[0]), reason),
        {}};
  };
  const auto noteFreed = [&](State &rest, const Chunk &chunk) {
    context.record(rest, {Event::Kind::GaveUp, invocation.range, nullptr, "to 'free'", chunk});
  };
  const Request block = blockAt(context, type->record, pointer);
  return then(take(context, std::move(state), block, blame), [&](State rest, const Chunk &taken) {
    noteFreed(rest, taken);
    const Object object{pointer, type, invocation.range, nullptr, Object::Extras::NoPadding};
    return then(takeObject(context, std::move(rest), object, block, false, blame),
                [&](State freed, const Contents &contents) {
                  for (const Chunk &chunk : contents.chunks)
                    noteFreed(freed, chunk);
                  return just(std::move(freed), context.terms.boolean(true));
                });
  });
}

/// The struct that the argument pointed to before it became a `void *`.
const ir::Type *freedStruct(const Expr &argument) {
  if (argument.type->is(TypeKind::Pointer) && argument.type->pointee()->is(TypeKind::Record))
    return argument.type->pointee();
  return argument.kind == Expr::Kind::Convert ? freedStruct(*argument.operands[0]) : nullptr;
}

Results<Term> release(Context &context, State state, const Invocation &invocation) {
  Term pointer = invocation.arguments[0];
  Term isNull = context.terms.equal(pointer, context.pointers.null());
  return then(context.branch(std::move(state), isNull), [&](State side, bool null) {
    if (null)
      return just(std::move(side), context.terms.boolean(true));
    const ir::Type *type = freedStruct(*invocation.source->operands[0]);
    if (auto freed = type ? releaseWithElements(context, side, type, invocation) : std::nullopt)
      return std::move(*freed);
    if (type && !findChunk(context, side, blockAt(context, nullptr, pointer)))
      return releaseStruct(context, std::move(side), type, invocation);
    return callByContract(context, std::move(side), invocation);
  });
}

} // namespace

bool isAllocator(const ir::Function &function) {
  return function.name == "malloc" || function.name == "calloc" || function.name == "free";
}

Results<Term> callAllocator(Context &context, State state, const Invocation &invocation) {

  return (invocation.callee->name == "free" ? release : allocate)(context, std::move(state),
                                                                  invocation);
}

} // namespace geist::engine
