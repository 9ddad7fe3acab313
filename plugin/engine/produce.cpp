#include "engine/assertions.h"
#include "engine/atoms.h"
#include "engine/memory.h"
#include "engine/pure.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Pattern;

/// A comparison with the only value of a type folds away, so the prover would never learn it.
Term unknown(Context &context, const ir::Variable *variable, Sort sort) {
  const ir::PureFunction *only = variable ? ir::onlyValueOf(variable->type) : nullptr;
  if (only && sort->key == only->constructs)
    return context.terms.apply(context.vocabulary.pure(*only, sort->arguments));
  return context.terms.fresh(variable ? variable->name : "_", sort);
}

class Producer {
public:
  Producer(Context &context, Range origin)
      : context(context), terms(context.terms), origin(origin) {}

  States run(State state, const ir::Assertion &assertion) {
    if (const auto *conjunction = std::get_if<ir::Conjunction>(&assertion.node)) {
      States states = just(std::move(state));
      for (const ir::Assertion *part : conjunction->parts)
        states =
            then(std::move(states), [&](State current) { return run(std::move(current), *part); });
      return states;
    }
    if (const auto *choice = std::get_if<ir::Choice>(&assertion.node)) {
      Term condition = valueOf(context, *choice->condition, state.frame);
      return then(context.branch(std::move(state), condition, choice->condition),
                  [&](State side, bool isTrue) {
                    return run(std::move(side), isTrue ? *choice->whenTrue : *choice->whenFalse);
                  });
    }
    if (const auto *split = std::get_if<ir::CaseSplit>(&assertion.node))
      return forEachCase(
          context, state, valueOf(context, *split->value, state.frame), split->cases,
          [&](State side, const ir::Assertion &body) { return run(std::move(side), body); });
    if (const auto *fact = std::get_if<ir::Fact>(&assertion.node))
      return learn(valueOf(context, *fact->condition, state.frame), std::move(state));
    if (const auto *matches = std::get_if<ir::Matches>(&assertion.node)) {
      Term value = valueOf(context, *matches->value, state.frame);
      return learn(terms.equal(value, instantiate(matches->pattern, value->sort, state.frame)),
                   std::move(state));
    }
    const Range where = origin.first.isValid() ? origin : assertion.range;
    if (const ir::PointsTo *object = asObjectAssertion(assertion))
      gainObject(state, *object, where);
    else
      gain(state, atomOf(context, assertion, state.frame), where);
    return just(std::move(state));
  }

private:
  States learn(Term fact, State &&state) {
    if (fact->is(prover::Op::False))
      return {};
    context.assume(state, fact);
    return just(std::move(state));
  }

  /// A value of which the pattern is all that is known.
  Term instantiate(const Pattern &pattern, Sort sort, Frame &frame) {
    if (pattern.kind == Pattern::Kind::Value)
      return valueOf(context, *pattern.value, frame);
    if (pattern.kind != Pattern::Kind::Constructor) {
      Term value = unknown(context, pattern.variable, sort);
      bind(context, pattern.variable, value, frame);
      return value;
    }
    const prover::Symbol *constructor =
        context.vocabulary.pure(*pattern.constructor, sort->arguments);
    TermList fields;
    for (auto [field, fieldSort] : llvm::zip(pattern.fields, constructor->parameters))
      fields.push_back(instantiate(field, fieldSort, frame));
    return terms.apply(constructor, fields);
  }

  Term fractionOf(State &state, const Pattern *pattern) {
    if (pattern && pattern->kind == Pattern::Kind::Wildcard)
      return context.dummyFraction(state);
    Term scale = state.frame.scale;
    if (!pattern)
      return scale ? scale : terms.real(1);
    Term factor = instantiate(*pattern, terms.realSort(), state.frame);
    // Whoever consumed this assertion proved it.
    context.assume(state, terms.less(terms.real(0), factor));
    if (context.isDummy(scale))
      return factor->is(prover::Op::Number) ? scale : context.dummyFraction(state);
    Term product = scale ? terms.multiply(scale, factor) : factor;
    context.assume(state, terms.less(terms.real(0), product));
    return product;
  }

  SortList argumentSorts(const Shape &shape) {
    if (!shape.isMemory())
      return SortList(shape.predicate->sort->arguments.begin(),
                      shape.predicate->sort->arguments.end());
    Sort value = context.vocabulary.sort(shape.cell);
    if (shape.isOptional)
      value = context.lists.optionOf(value);
    if (shape.is(Shape::Kind::Cell))
      return {context.vocabulary.pointerSort(), value};
    return {context.vocabulary.pointerSort(), terms.intSort(), context.lists.listOf(value)};
  }

  void gain(State &state, const Atom &atom, Range where) {
    Frame &frame = state.frame;
    Chunk chunk{atom.shape, fractionOf(state, atom.fraction), {}, where, frame.producedDepth};
    if (frame.producedDepth == 0)
      frame.producedDepth.reset();
    if (atom.predicate && !chunk.shape.predicate)
      chunk.shape.predicate = predicateOf(context, *atom.predicate, frame);
    if (atom.address)
      chunk.arguments.push_back(atom.address);
    const SortList sorts = argumentSorts(chunk.shape);
    for (const Pattern *pattern : atom.patterns)
      chunk.arguments.push_back(instantiate(*pattern, sorts[chunk.arguments.size()], frame));
    if (atom.field)
      chunk.arguments[0] = context.vocabulary.fieldAddress(*atom.field, chunk.arguments[0]);
    gainChunk(context, state, std::move(chunk));
  }

  void gainObject(State &state, const ir::PointsTo &assertion, Range where) {
    Object object{addressOf(context, *assertion.place, state.frame), assertion.place->type, where};
    object.fraction = fractionOf(state, assertion.fraction ? &*assertion.fraction : nullptr);
    if (state.frame.producedDepth == 0)
      state.frame.producedDepth.reset();
    if (assertion.isOptional && assertion.value.kind != Pattern::Kind::Wildcard)
      context.rejectUnsupported(where, "'|-?->' on a whole struct or array");
    Term value =
        assertion.isOptional
            ? nullptr
            : instantiate(assertion.value, context.vocabulary.sort(object.type), state.frame);
    produceObject(context, state, object, value);
  }

  Context &context;
  prover::Terms &terms;
  Range origin;
};

} // namespace

States produce(Context &context, State state, const ir::Assertion &assertion, Range origin) {
  return Producer(context, origin).run(std::move(state), assertion);
}

bool enterCase(Context &context, State &state, Term value, const ir::PureFunction &constructor,
               llvm::ArrayRef<const ir::Variable *> variables, Range range) {
  if (context.isStopped() || !context.spend())
    return false;
  const prover::Symbol *symbol = context.vocabulary.pure(constructor, value->sort->arguments);
  TermList fields;
  for (auto [variable, sort] : llvm::zip(variables, symbol->parameters)) {
    fields.push_back(value->symbol == symbol ? value->operands[fields.size()]
                                             : unknown(context, variable, sort));
    bind(context, variable, fields.back(), state.frame);
  }
  Term isThisCase = context.terms.equal(value, context.terms.apply(symbol, fields));
  if (context.holds(state, context.terms.negation(isThisCase)))
    return false;
  context.assume(state, isThisCase);
  if (value->symbol != symbol && !symbol->isSole)
    context.record(state,
                   {Event::Kind::Remark, range, nullptr, "in the case '" + constructor.name + "'"});
  return true;
}

} // namespace geist::engine
