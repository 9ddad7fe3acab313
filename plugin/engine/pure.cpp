#include "engine/pure.h"

#include "engine/arithmetic.h"
#include "engine/array_values.h"
#include "engine/effective_types.h"
#include "engine/explain.h"
#include "engine/pointer_casts.h"
#include "engine/quantifiers.h"
#include "engine/unions.h"
#include "engine/unknowns.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Expr;
using ExprKind = ir::Expr::Kind;

Term anyValue(Context &context, const Expr &expression, Frame &frame) {
  return context.terms.fresh("_", context.vocabulary.sort(expression.type, frame.types));
}

Term refuse(Context &context, const Expr &expression, Frame &frame, const std::string &construct) {
  context.rejectUnsupported(expression.range, construct);
  return anyValue(context, expression, frame);
}

Term lookUp(Context &context, const Expr &use, Frame &frame) {
  if (Term value = frame.values.lookup(use.variable))
    return value;
  Progress &progress = context.progress;
  context.fail(State{}, [&] {
    // No variable of the program's has such a name: see ir::LocalDeclarations.
    if (use.variable->name.starts_with('<'))
      return unsupported(use.range, "a jump past the declaration of this");
    if (!use.variable->isGhost || !progress.closing.first.isValid())
      return withoutValue(use);
    Failure failure{Kind::Close,
                    progress.closing,
                    "cannot infer the argument '" + use.variable->name + "': write it in a 'close'",
                    {}};
    return failure.note(use.range, "it is used here, before any chunk tells it");
  });
  if (context.attemptDepth() == 0)
    progress.uninferred = progress.closing;
  return use.variable->livesInMemory ? context.terms.fresh("_", context.vocabulary.pointerSort())
                                     : anyValue(context, use, frame);
}

Term storedValue(Context &context, const Expr &place, Frame &frame) {
  if (place.kind == ExprKind::Variable)
    return lookUp(context, place, frame);
  if (place.field->isGhost)
    return refuse(context, place, frame, "a ghost field of a struct value");
  return context.vocabulary.extract(*place.field, storedValue(context, *place.operands[0], frame));
}

Term load(Context &context, const Expr &expression, Frame &frame) {
  if (!isInMemory(*expression.operands[0]))
    return storedValue(context, *expression.operands[0], frame);
  for (const auto &[read, value] : frame.reads)
    if (read == &expression)
      return value;
  return refuse(context, expression, frame, "a memory read in this position");
}

/// A switch as nested conditionals. The cases are exhaustive, so the last needs no test.
template <class Body, class Translate>
Term selectCase(Context &context, Term value, const std::vector<ir::Case<Body>> &cases,
                Frame &frame, Translate translate) {
  Term result = nullptr;
  for (const auto &alternative : llvm::reverse(cases)) {
    const prover::Symbol *constructor = bindFields(context, alternative, value, frame);
    Term body = translate(context, *alternative.body, frame);
    result = result
                 ? context.terms.ite(context.vocabulary.isBuiltBy(constructor, value), body, result)
                 : body;
  }
  return result;
}

Term aggregate(Context &context, const Expr &expression, llvm::ArrayRef<Term> operands,
               Frame &frame) {
  if (expression.type->is(ir::Type::Kind::Record))
    return context.terms.apply(context.vocabulary.recordConstructor(*expression.type->record),
                               operands);
  if (Term values = arrayValue(context, expression.type, operands))
    return values;
  return refuse(context, expression, frame,
                "an array of '" + ir::spell(expression.type->element()) + "'");
}

Term combineGhost(Context &context, const Expr &expression, llvm::ArrayRef<Term> operands,
                  Frame &frame) {
  Vocabulary &vocabulary = context.vocabulary;
  const SortList sorts = vocabulary.sorts(expression.typeArguments, frame.types);
  switch (expression.kind) {
  case ExprKind::Apply:
    if (const ir::Type *type = typeTestedBy(context, expression))
      return hasType(context, operands[0], type);
    return context.terms.apply(vocabulary.pure(*expression.pure, sorts), operands);
  case ExprKind::PureValue: return vocabulary.pureValue(*expression.pure, sorts);
  case ExprKind::ApplyValue: return vocabulary.applyValue(operands[0], operands[1]);
  case ExprKind::PredicateValue:
    return vocabulary.asValue(vocabulary.predicate(*expression.predicate, sorts, operands),
                              vocabulary.sort(expression.type, frame.types));
  case ExprKind::Select:
    return context.terms.apply(vocabulary.pure(*expression.pure, operands[0]->sort->arguments)
                                   ->selectors[expression.index],
                               operands);
  case ExprKind::Match: return selectCase(context, operands[0], expression.cases, frame, valueOf);
  case ExprKind::Forall: return quantify(context, expression, frame);
  case ExprKind::Omitted:
    return expression.variable ? lookUp(context, expression, frame)
                               : anyValue(context, expression, frame);
  case ExprKind::Implements: return vocabulary.implements(*expression.functionType, operands[0]);
  case ExprKind::CurrentThread: return context.currentThread(frame);
  case ExprKind::TypeId: return typeIdOf(context, expression.typeArguments[0]);
  case ExprKind::Unsupported: return refuse(context, expression, frame, expression.text);
  case ExprKind::Opaque:
    return refuse(context, expression, frame, "floating point in an assertion");
  case ExprKind::String:
    return refuse(context, expression, frame, "a string literal in an assertion");
  default:
    return refuse(context, expression, frame, "an expression with an effect in this position");
  }
}

} // namespace

Term addressOf(Context &context, const Expr &place, Frame &frame) {
  if (place.kind == ExprKind::Dereference)
    return valueOf(context, *place.operands[0], frame);
  if (place.kind == ExprKind::Member)
    return context.vocabulary.fieldAddress(*place.field,
                                           addressOf(context, *place.operands[0], frame));
  if (place.kind == ExprKind::Variable && place.variable->livesInMemory)
    return place.variable->isGlobal ? context.vocabulary.addressOf(*place.variable)
                                    : lookUp(context, place, frame);
  context.rejectUnsupported(
      place.range, place.kind == ExprKind::Unsupported ? place.text : "the address of this value");
  return context.terms.fresh("_", context.vocabulary.pointerSort());
}

Term valueOf(Context &context, const Expr &expression, Frame &frame) {
  if (expression.kind == ExprKind::Load)
    return load(context, expression, frame);
  if (expression.kind == ExprKind::AddressOf)
    return addressOf(context, *expression.operands[0], frame);
  TermList operands;
  for (const Expr *operand : expression.operands)
    operands.push_back(valueOf(context, *operand, frame));
  return combine(context, expression, operands, frame);
}

Term combine(Context &context, const Expr &expression, llvm::ArrayRef<Term> operands,
             Frame &frame) {
  switch (expression.kind) {
  case ExprKind::Number: return number(context, expression);
  case ExprKind::Boolean: return context.terms.boolean(expression.flag);
  case ExprKind::Null: return context.pointers.null();
  case ExprKind::FunctionAddress:
    return operands.empty() ? context.vocabulary.addressOf(*expression.function)
                            : context.vocabulary.addressOf(*expression.function, operands[0]);
  case ExprKind::Unary:
  case ExprKind::Binary:
  case ExprKind::PointerAdd:
  case ExprKind::PointerDistance:
  case ExprKind::Convert:
    if (Term container = containerInAnnotation(context, expression, operands[0]))
      return container;
    if (Term result = compute(context, expression, operands))
      return wrapIfMarked(context, expression, result);
    return refuse(context, expression, frame,
                  "this operation on '" + ir::spell(expression.operands[0]->type) + "'");
  case ExprKind::Conditional: return context.terms.ite(operands[0], operands[1], operands[2]);
  case ExprKind::Aggregate:
    return expression.field ? unionWith(context, *expression.field, operands[0])
                            : aggregate(context, expression, operands, frame);
  case ExprKind::Zero:
    if (Term zero = zeroObject(context, expression.type))
      return zero;
    return refuse(context, expression, frame, "a zeroed '" + ir::spell(expression.type) + "'");
  case ExprKind::Extract:
    if (expression.field->isGhost)
      return refuse(context, expression, frame, "a ghost field of a struct value");
    return context.vocabulary.extract(*expression.field, operands[0]);
  default: return combineGhost(context, expression, operands, frame);
  }
}

Term formulaOf(Context &context, const ir::Assertion &assertion, Frame &frame) {
  if (const auto *fact = std::get_if<ir::Fact>(&assertion.node))
    return valueOf(context, *fact->condition, frame);
  if (const auto *matches = std::get_if<ir::Matches>(&assertion.node))
    return matchPattern(context, matches->pattern, valueOf(context, *matches->value, frame), frame);
  if (const auto *split = std::get_if<ir::CaseSplit>(&assertion.node))
    return selectCase(context, valueOf(context, *split->value, frame), split->cases, frame,
                      formulaOf);
  if (const auto *choice = std::get_if<ir::Choice>(&assertion.node)) {
    Term condition = valueOf(context, *choice->condition, frame);
    Term whenTrue = formulaOf(context, *choice->whenTrue, frame);
    return context.terms.ite(condition, whenTrue, formulaOf(context, *choice->whenFalse, frame));
  }
  TermList parts;
  for (const ir::Assertion *part : std::get<ir::Conjunction>(assertion.node).parts)
    parts.push_back(formulaOf(context, *part, frame));
  return context.terms.conjunction(parts);
}

Term matchPattern(Context &context, const ir::Pattern &pattern, Term value, Frame &frame) {
  prover::Terms &terms = context.terms;
  // In the `open` of an instance that narrows an `any`, whose body tells that it is of this type.
  if (pattern.type && pattern.type->inductive && Vocabulary::isAny(value->sort))
    value = context.vocabulary.fromAny(value, context.vocabulary.sort(pattern.type, frame.types));
  if (pattern.type && !context.vocabulary.unify(pattern.type, value->sort, frame.types))
    return terms.boolean(false);
  switch (pattern.kind) {
  case ir::Pattern::Kind::Wildcard: break;
  case ir::Pattern::Kind::Bind: bind(context, pattern.variable, value, frame); break;
  case ir::Pattern::Kind::Value: {
    const ir::Variable *alone = plainVariable(pattern.value);
    if (!isLeftOpen(context, alone, frame))
      return terms.equal(value, valueOf(context, *pattern.value, frame));
    bind(context, alone, value, frame);
    break;
  }
  case ir::Pattern::Kind::Constructor: {
    const prover::Symbol *constructor =
        context.vocabulary.pure(*pattern.constructor, value->sort->arguments);
    TermList conditions{context.vocabulary.isBuiltBy(constructor, value)};
    for (auto [field, selector] : llvm::zip(pattern.fields, constructor->selectors))
      conditions.push_back(matchPattern(context, field, terms.apply(selector, {value}), frame));
    return terms.conjunction(conditions);
  }
  }
  return terms.boolean(true);
}

Term exhaustiveness(Context &context, const ir::Pattern &pattern, Term value) {
  if (pattern.kind != ir::Pattern::Kind::Constructor ||
      value->sort->key != pattern.constructor->constructs)
    return context.terms.boolean(true);
  const prover::Symbol *matched =
      context.vocabulary.pure(*pattern.constructor, value->sort->arguments);
  if (matched->isSole) {
    // `isBuiltBy` would fold away, and a fixpoint unfolds only on a constructor that it is shown.
    TermList fields;
    TermList facts;
    for (auto [field, sort] : llvm::zip(pattern.fields, matched->parameters)) {
      fields.push_back(value->symbol == matched ? value->operands[fields.size()]
                                                : context.terms.fresh("_", sort));
      facts.push_back(exhaustiveness(context, field, fields.back()));
    }
    facts.push_back(context.terms.equal(value, context.terms.apply(matched, fields)));
    return context.terms.conjunction(facts);
  }
  TermList cases;
  for (const ir::PureFunction *constructor : pattern.constructor->constructs->constructors)
    cases.push_back(context.vocabulary.isBuiltBy(
        context.vocabulary.pure(*constructor, value->sort->arguments), value));
  return context.terms.disjunction(cases);
}

bool isDetermined(Context &context, const Expr &expression, const Frame &frame) {
  if (expression.kind == ExprKind::Omitted)
    return false;
  if (expression.kind == ExprKind::Variable)
    return expression.variable->isGlobal || frame.values.contains(expression.variable);
  return llvm::all_of(
             expression.operands,
             [&](const Expr *operand) { return isDetermined(context, *operand, frame); }) &&
         llvm::all_of(expression.typeArguments, [&](const ir::Type *type) {
           return context.vocabulary.knownSort(type, frame.types);
         });
}

bool unifyTypes(Context &context, llvm::ArrayRef<const ir::Type *> types,
                llvm::ArrayRef<Sort> sorts, Frame &frame) {
  return llvm::all_of(llvm::zip(types, sorts), [&](const auto &pair) {
    return !std::get<1>(pair) ||
           context.vocabulary.unify(std::get<0>(pair), std::get<1>(pair), frame.types);
  });
}

void bind(Context &context, const ir::Variable *variable, Term value, Frame &frame) {
  if (!variable)
    return;
  if (!variable->livesInMemory &&
      !context.vocabulary.unify(variable->type, value->sort, frame.types))
    context.reject({Kind::Type,
                    variable->range,
                    "cannot tell the type of '" + variable->name +
                        "': its uses disagree; write the type arguments",
                    {}});
  frame.values.set(variable, value);
}

} // namespace geist::engine
