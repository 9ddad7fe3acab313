#include "engine/variable_length.h"

#include "engine/evaluate.h"
#include "ir/aggregates.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// All the innermost elements. The address is new with each run of the declaration, so it can
/// remember their number.
Request elementsOf(Context &context, const Object &array) {
  Term count = context.vocabulary.builtin("length_of", {array.address}, context.terms.intSort());
  return Request{Shape::ofSlice(ir::innermost(array.type), true), {array.address, count, nullptr}}
      .exactly(array.fraction);
}

bool isValidLength(Context &context, const State &state, const Object &array,
                   const ir::Expr &source, Term length) {
  prover::Terms &terms = context.terms;
  Term bytes = terms.multiply(length, context.sizeOf(array.type->element()));
  const auto span = prover::Rational::powerOfTwo(context.program.types.target().pointerBits - 1);
  const auto demand = [&](Term fact, const char *problem) {
    return context.require(state, fact, [&] {
      return Failure{Kind::Overflow,
                     source.range,
                     fmt::format("the array length '{}' may {}", ir::spell(source), problem),
                     {}};
    });
  };
  return demand(terms.less(terms.integer(0), length), "not be positive") &&
         demand(terms.less(bytes, terms.integer(span)), "be too large for any object");
}

} // namespace

bool hasVariableLength(const ir::Variable &variable) {
  return variable.type->is(ir::Type::Kind::Array) && variable.type->count == 0;
}

States gainVariableArray(Context &context, State state, const Object &array,
                         const ir::Expr *length) {
  const ir::Type *cell = ir::innermost(array.type);
  if (!length || !length->type->is(ir::Type::Kind::Integer) ||
      context.program.types.sizeOf(array.type->element()).value_or(0) == 0) {
    context.rejectUnsupported(array.range, "a local array of no size");
    return {};
  }
  return then(evaluate(context, std::move(state), *length), [&](State next, Term value) -> States {
    if (!isValidLength(context, next, array, *length, value))
      return {};
    prover::Terms &terms = context.terms;
    Term count = terms.scale(static_cast<int64_t>(ir::flatCount(array.type->element())), value);
    const Request elements = elementsOf(context, array);
    context.assume(next, terms.equal(elements.arguments[1], count));
    Sort values = context.lists.listOf(context.lists.optionOf(context.vocabulary.sort(cell)));
    gainChunk(context, next,
              {elements.shape,
               array.fraction,
               {array.address, count, terms.fresh("_", values)},
               array.range});
    return just(std::move(next));
  });
}

Results<Contents> takeVariableArray(Context &context, State state, const Object &array,
                                    Blame blame) {
  return then(take(context, std::move(state), elementsOf(context, array), blame),
              [&](State rest, const Chunk &chunk) {
                return just(std::move(rest), Contents{nullptr, chunk.fraction, {chunk}});
              });
}

} // namespace geist::engine
