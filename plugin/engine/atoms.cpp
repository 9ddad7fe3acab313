#include "engine/atoms.h"

#include "engine/evaluate.h"
#include "engine/pure.h"
#include "engine/unknowns.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Expr;
using ir::Pattern;
using Amount = Request::Amount;

const Pattern *patternOf(const ir::Fraction &fraction) { return fraction ? &*fraction : nullptr; }

Term knownValue(Context &context, const Pattern &pattern, Frame &frame) {
  if (pattern.kind != Pattern::Kind::Value || !isDetermined(context, *pattern.value, frame))
    return nullptr;
  return valueOf(context, *pattern.value, frame);
}

/// The fraction as it is written, or null if the chunk is to tell it.
Term factorOf(Context &context, const Pattern *fraction, Frame &frame) {
  if (!fraction)
    return context.terms.real(1);
  if (fraction->kind != Pattern::Kind::Value ||
      isLeftOpen(context, plainVariable(fraction->value), frame))
    return nullptr;
  return valueOf(context, *fraction->value, frame);
}

bool bindsEarlier(const Atom &atom, const Pattern *pattern) {
  // A loop binds its variables again on each round, so an old value may be in the frame.
  bool found = false;
  const auto usesBound = [&](const Expr &part, const auto &self) -> void {
    for (const Pattern *earlier : atom.patterns) {
      if (earlier == pattern)
        break;
      found = found || (part.variable && earlier->variable == part.variable);
    }
    for (const Expr *operand : part.operands)
      self(*operand, self);
  };
  if (pattern->value)
    usesBound(*pattern->value, usesBound);
  return found;
}

using Reads = llvm::SmallVector<const Expr *, 2>;

void collectReads(const Expr *expression, Reads &reads) {
  if (!expression)
    return;
  if (expression->kind == Expr::Kind::Load && isInMemory(*expression->operands[0]))
    reads.push_back(expression);
  else
    for (const Expr *operand : expression->operands)
      collectReads(operand, reads);
}

void collectReads(const Pattern *pattern, Reads &reads) {
  if (!pattern)
    return;
  collectReads(pattern->value, reads);
  for (const Pattern &field : pattern->fields)
    collectReads(&field, reads);
}

void collectReads(const ir::Instance &instance, Reads &reads) {
  collectReads(patternOf(instance.fraction), reads);
  collectReads(instance.predicate, reads);
  for (const Pattern &argument : instance.arguments)
    collectReads(&argument, reads);
}

States performReads(Context &context, State state, const Reads &reads) {
  state.frame.reads.clear();
  States states = just(std::move(state));
  for (const Expr *read : reads)
    states = then(std::move(states), [&](State before) {
      return then(evaluate(context, std::move(before), *read), [&](State after, Term value) {
        after.frame.reads.emplace_back(read, value);
        return just(std::move(after));
      });
    });
  return states;
}

} // namespace

Atom atomOf(Context &context, const ir::Instance &instance, Frame &frame) {
  Atom atom;
  atom.fraction = patternOf(instance.fraction);
  for (const Pattern &argument : instance.arguments)
    atom.patterns.push_back(&argument);
  // An index that is a pattern is unknown, unless a chunk is found that tells it.
  for (const Expr *index : instance.predicate->operands)
    if (index->kind == Expr::Kind::Omitted && index->variable) {
      TypeBindings types = frame.types;
      frame.values.set(
          index->variable,
          context.terms.fresh(index->variable->name, context.vocabulary.sort(index->type, types)));
    }
  Term predicate = nullptr;
  if (isDetermined(context, *instance.predicate, frame) || !instance.predicate->predicate)
    predicate = predicateOf(context, *instance.predicate, frame);
  const ir::Predicate *declared =
      predicate ? context.vocabulary.predicateOf(predicate) : instance.predicate->predicate;
  if (declared && declared->view) {
    const ir::MemoryView &view = *declared->view;
    atom.shape = view.isSlice ? Shape::ofSlice(view.cell, view.isOptional)
                              : Shape::ofCell(view.cell, view.isOptional, view.field);
    atom.field = view.field;
    return atom;
  }
  atom.predicate = instance.predicate;
  atom.shape =
      Shape::ofPredicate(predicate, (declared ? declared->type : instance.predicate->type)->inputs);
  if (instance.predicate->predicate && instance.predicate->flag &&
      instance.predicate->predicate->name.starts_with("is_"))
    atom.shape.writtenTypes = instance.predicate->typeArguments;
  return atom;
}

Atom atomOf(Context &context, const ir::Assertion &assertion, Frame &frame) {
  if (const auto *instance = std::get_if<ir::Instance>(&assertion.node))
    return atomOf(context, *instance, frame);
  Atom atom;
  if (const auto *slice = std::get_if<ir::Slice>(&assertion.node)) {
    const ir::Type *element = slice->start->type->pointee();
    if (!element->isScalar() && (!element->record || element->record->size == 0))
      context.rejectUnsupported(assertion.range, "a slice of '" + ir::spell(element) + "'");
    atom.shape = Shape::ofSlice(element, slice->isOptional);
    atom.address = valueOf(context, *slice->start, frame);
    atom.patterns = {&slice->count, &slice->values};
    atom.fraction = patternOf(slice->fraction);
    return atom;
  }
  const auto &pointsTo = std::get<ir::PointsTo>(assertion.node);
  atom.shape = Shape::ofCell(pointsTo.place->type, pointsTo.isOptional, pointsTo.place->field);
  atom.address = addressOf(context, *pointsTo.place, frame);
  atom.patterns = {&pointsTo.value};
  atom.fraction = patternOf(pointsTo.fraction);
  return atom;
}

const ir::PointsTo *asObjectAssertion(const ir::Assertion &assertion) {
  const auto *pointsTo = std::get_if<ir::PointsTo>(&assertion.node);
  if (!pointsTo || pointsTo->place->type->isScalar() ||
      (pointsTo->place->field && pointsTo->place->field->isGhost))
    return nullptr;
  return pointsTo;
}

void requestFraction(Context &context, const Pattern *fraction, Frame &frame, Request &request) {
  Term factor = factorOf(context, fraction, frame);
  if (fraction && fraction->kind == Pattern::Kind::Wildcard)
    request.amount = Amount::Dummy;
  else if (!factor || frame.scaling == Frame::Scaling::Open)
    request.amount = Amount::Any;
  else if (!context.isDummy(frame.scale))
    request = request.exactly(frame.scale ? context.terms.multiply(frame.scale, factor) : factor);
  else if (frame.scaling == Frame::Scaling::Inferred)
    request = request.exactly(frame.scale); // Nobody asked for anything to be leaked.
  else
    request.amount = Amount::Dummy;
}

Term bindFraction(Context &context, State &state, const Pattern *fraction, Term found) {
  prover::Terms &terms = context.terms;
  Frame &frame = state.frame;
  if (fraction && fraction->kind == Pattern::Kind::Wildcard)
    return terms.boolean(true);
  if (Term factor = factorOf(context, fraction, frame)) {
    if (frame.scaling == Frame::Scaling::Open) {
      frame.scaling = Frame::Scaling::Inferred;
      frame.scale =
          context.isDummy(found) ? context.dummyFraction(state) : terms.quotient(found, factor);
    }
    return terms.less(terms.real(0), factor);
  }
  if (frame.scaling == Frame::Scaling::Open)
    frame.scaling = Frame::Scaling::Inferred;
  if (context.isDummy(found)) {
    found = context.dummies.newShare(found, fraction->variable ? fraction->variable->name : "_");
    context.assume(state, terms.less(terms.real(0), found));
  }
  Term factor = frame.scale ? terms.quotient(found, frame.scale) : found;
  context.assume(state,
                 terms.implication(terms.less(terms.real(0), frame.scale ? frame.scale : found),
                                   terms.less(terms.real(0), factor)));
  return matchPattern(context, *fraction, factor, frame);
}

Request requestFor(Context &context, const Atom &atom, Frame &frame) {
  Request request{atom.shape, {}};
  if (atom.address)
    request.arguments.push_back(atom.address);
  for (const Pattern *pattern : atom.patterns)
    request.arguments.push_back(bindsEarlier(atom, pattern) ? nullptr
                                                            : knownValue(context, *pattern, frame));
  if (atom.field && request.arguments[0])
    request.arguments[0] = context.vocabulary.fieldAddress(*atom.field, request.arguments[0]);
  request.field = atom.field;
  if (atom.predicate && !atom.shape.predicate) {
    request.generic = atom.predicate->predicate;
    for (const ir::Type *type : atom.predicate->typeArguments)
      request.sorts.push_back(context.vocabulary.knownSort(type, frame.types));
  }
  requestFraction(context, atom.fraction, frame, request);
  return request;
}

TermList matchAtom(Context &context, const Atom &atom, const Chunk &chunk, State &state) {
  Frame &frame = state.frame;
  Term isSamePredicate = context.terms.boolean(true);
  if (atom.predicate && !atom.shape.predicate) {
    const Meaning *meaning =
        context.vocabulary.meaningOf(chunk.shape.predicate, Meaning::Kind::Predicate);
    for (auto [index, value] : llvm::zip(atom.predicate->operands, chunk.shape.predicate->operands))
      if (index->kind == Expr::Kind::Omitted)
        bind(context, index->variable, value, frame);
    isSamePredicate = unifyTypes(context, atom.predicate->typeArguments, meaning->sorts, frame)
                          ? context.terms.equal(chunk.shape.predicate,
                                                predicateOf(context, *atom.predicate, frame))
                          : context.terms.boolean(false);
  }
  Term isPositive = bindFraction(context, state, atom.fraction, chunk.fraction);
  TermList conditions;
  for (auto [pattern, argument] :
       llvm::zip(atom.patterns, llvm::ArrayRef(chunk.arguments).take_back(atom.patterns.size()))) {
    Term value = argument;
    if (atom.field && conditions.empty()) {
      const bool isVisible = context.vocabulary.fieldOf(argument) == atom.field;
      value = isVisible ? argument->operands[0] : knownValue(context, *pattern, frame);
    }
    conditions.push_back(matchPattern(context, *pattern, value, frame));
  }
  conditions.push_back(context.terms.conjunction({isSamePredicate, isPositive}));
  return conditions;
}

States readOperands(Context &context, State state, const ir::Instance &instance) {
  Reads reads;
  collectReads(instance, reads);
  return performReads(context, std::move(state), reads);
}

States readOperands(Context &context, State state, const ir::Assertion &assertion) {
  Reads reads;
  if (const auto *instance = std::get_if<ir::Instance>(&assertion.node)) {
    collectReads(*instance, reads);
  } else if (const auto *pointsTo = std::get_if<ir::PointsTo>(&assertion.node)) {
    collectReads(patternOf(pointsTo->fraction), reads);
    collectReads(pointsTo->place, reads);
    collectReads(&pointsTo->value, reads);
  } else if (const auto *slice = std::get_if<ir::Slice>(&assertion.node)) {
    collectReads(patternOf(slice->fraction), reads);
    collectReads(slice->start, reads);
    collectReads(&slice->count, reads);
    collectReads(&slice->values, reads);
  } else if (const auto *matches = std::get_if<ir::Matches>(&assertion.node)) {
    collectReads(matches->value, reads);
    collectReads(&matches->pattern, reads);
  }
  return performReads(context, std::move(state), reads);
}

} // namespace geist::engine
