#include "engine/array_blocks.h"

#include "engine/arithmetic.h"
#include "engine/array_values.h"
#include "engine/memory.h"
#include "ir/aggregates.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;

/// The `sizeof` or `offsetof` of a struct with a flexible array member, among the terms of a sum.
const Expr *headerIn(const Expr &size) {
  if (size.measured)
    return size.measured->record && ir::flexibleMember(*size.measured->record) ? &size : nullptr;
  if (size.kind == Expr::Kind::Convert ||
      (size.kind == Expr::Kind::Binary && size.op == ir::Operator::Add))
    for (const Expr *operand : size.operands)
      if (const Expr *header = headerIn(*operand))
        return header;
  return nullptr;
}

Shape blockOf(Context &context, const ir::Record &record) {
  return Shape::ofPredicate(context.vocabulary.predicate(*record.mallocBlock), 1);
}

/// The member's innermost elements, of which an element has several if it is an array.
Request elementsOf(Context &context, const ir::Field &member, Term pointer, Term count) {
  const auto each = static_cast<int64_t>(ir::flatCount(member.type->element()));
  return {Shape::ofSlice(ir::innermost(member.type), true),
          {context.vocabulary.fieldAddress(member, pointer),
           context.terms.multiply(count, context.terms.integer(each)), nullptr}};
}

class Release {
public:
  Release(Context &context, const Invocation &invocation)
      : context(context), invocation(invocation), pointer(invocation.arguments[0]),
        whole(context.terms.real(1)) {}

  Results<Term> flexible(State state, const ir::Type *type, const ir::Field &member) {
    const Request block{blockOf(context, *type->record), {pointer, nullptr}};
    const Object object{pointer, type, invocation.range, nullptr, Object::Extras::NoPadding};
    return then(give(std::move(state), block), [&](State rest, const Chunk &taken) {
      return then(
          takeObject(context, std::move(rest), object, Request{}.exactly(whole), false, blame()),
          [&](State next, const Contents &contents) {
            for (const Chunk &chunk : contents.chunks)
              note(next, chunk);
            return finish(std::move(next), elementsOf(context, member, pointer, taken.value()));
          });
    });
  }

  std::optional<Results<Term>> array(const State &state, const ir::Type *type) {
    prover::Terms &terms = context.terms;
    Term size = context.sizeOf(type);
    const Request single{blockOf(context, *type->record), {pointer}};
    if (size == terms.integer(0) || findChunk(context, state, single))
      return std::nullopt;
    const Request block{preludeShape(context, "malloc_block"), {pointer, nullptr}};
    const auto run = [&] {
      return then(give(state, block), [&](State rest, const Chunk &taken) -> Results<Term> {
        Term count = terms.quotient(taken.value(), size);
        if (!context.require(rest, terms.equal(terms.multiply(count, size), taken.value()),
                             nullptr))
          return {};
        return finish(std::move(rest), {Shape::ofSlice(type, true), {pointer, count, nullptr}});
      });
    };
    return context.escalate([&] { return context.attempt(run); }, prover::Effort::Deep);
  }

private:
  struct Explain {
    Failure operator()(const State & /*state*/, Kind kind, const std::string &reason) const {
      return {kind,
              call->range,
              fmt::format("cannot free '{}': {}", ir::spell(*call->source->operands[0]), reason),
              {}};
    }
    const Invocation *call;
  };
  [[nodiscard]] Explain blame() const { return {&invocation}; }

  void note(State &state, const Chunk &chunk) {
    context.record(state, {Event::Kind::GaveUp, invocation.range, nullptr, "to 'free'", chunk});
  }

  Results<Chunk> give(State state, const Request &request) {
    Results<Chunk> results = take(context, std::move(state), request.exactly(whole), blame());
    for (auto &[rest, chunk] : results)
      note(rest, chunk);
    return results;
  }

  Results<Term> finish(State state, const Request &elements) {
    return withValue(statesOf(give(std::move(state), elements)), context.terms.boolean(true));
  }

  Context &context;
  const Invocation &invocation;
  Term pointer;
  Term whole;
};

} // namespace

std::optional<Results<Term>> allocateFlexible(Context &context, const State &state,
                                              const Invocation &invocation, Term bytes) {
  const Expr *header = headerIn(*invocation.source->operands.back());
  if (!header)
    header = headerIn(*invocation.source->operands.front());
  if (!header)
    return std::nullopt;
  prover::Terms &terms = context.terms;
  const ir::Type *type = header->measured;
  const ir::Field &member = *ir::flexibleMember(*type->record);
  Term each = context.sizeOf(member.type->element());
  if (each == terms.integer(0))
    return std::nullopt;

  // A struct's fields are known to lie in an object of its full size.
  if (!context.require(state, terms.lessEqual(context.sizeOf(type), bytes), [&] {
        return Failure{Kind::Precondition,
                       invocation.range,
                       fmt::format("this block may be smaller than a '{}'", ir::spell(type)),
                       {}};
      }))
    return Results<Term>();
  Term count = terms.quotient(terms.subtract(bytes, number(context, *header)), each);

  const std::string &name = invocation.callee->name;
  State failed = state;
  context.record(failed, {Event::Kind::Remark, invocation.range, nullptr,
                          "on the path where '" + name + "' returns null"});
  State next = state;
  Term pointer = terms.fresh(name + "(...)", context.vocabulary.pointerSort());
  context.assume(next, terms.distinct(pointer, context.pointers.null()));
  const bool isZeroed = invocation.arguments.size() == 2;
  produceObject(context, next,
                {pointer, type, invocation.range, nullptr, Object::Extras::NoPadding},
                isZeroed ? zeroObject(context, type) : nullptr);

  Request elements = elementsOf(context, member, pointer, count);
  Term zero = isZeroed ? zeroObject(context, elements.shape.cell) : nullptr;
  elements.shape.isOptional = !zero;
  elements.arguments.back() =
      zero ? repeated(context, elements.arguments[1], zero)
           : terms.fresh("_", context.lists.listOf(context.lists.optionOf(
                                  context.vocabulary.sort(elements.shape.cell))));
  gainChunk(context, next, {elements.shape, terms.real(1), elements.arguments, invocation.range});
  context.addRegion(next, pointer, bytes);
  gainChunk(context, next,
            {blockOf(context, *type->record), terms.real(1), {pointer, count}, invocation.range});

  Results<Term> results = just(std::move(failed), context.pointers.null());
  results.push_back({std::move(next), pointer});
  return results;
}

std::optional<Results<Term>> releaseWithElements(Context &context, const State &state,
                                                 const ir::Type *type,
                                                 const Invocation &invocation) {
  const ir::Field *member = ir::flexibleMember(*type->record);
  if (!member)
    return Release(context, invocation).array(state, type);
  if (findChunk(context, state,
                {preludeShape(context, "malloc_block"), {invocation.arguments[0], nullptr}}))
    return std::nullopt;
  return Release(context, invocation).flexible(state, type, *member);
}

} // namespace geist::engine
