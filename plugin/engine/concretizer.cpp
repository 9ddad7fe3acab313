#include "engine/concretizer.h"

#include "engine/pure.h"
#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"

#include <array>

namespace geist::engine {
namespace {

using prover::Op;
using prover::Symbol;

/// The length of a list. A constructor with two recursive fields counts twice.
constexpr int largestValue = 4;
constexpr unsigned mostNesting = 2;
constexpr unsigned mostDepth = 200;
constexpr unsigned mostSteps = 4000;

/// Facts about the layout of memory and the like, which mean no more than their axioms say.
constexpr std::array<std::string_view, 12> freeFunctions{
    "box_level",         "default_value",      "exposed",      "func_lt", "has_type",
    "lock_rank",         "object_end",         "object_start", "rank",    "pointer_within_limits",
    "pthread_handle_of", "pthread_initializer"};

} // namespace

Concretizer::Concretizer(Context &context, llvm::ArrayRef<Term> facts,
                         llvm::ArrayRef<Term> spelledOut)
    : context(context), terms(context.terms) {
  for (Term part : prover::subtermsOf(facts))
    if (const Meaning *meaning = context.vocabulary.meaningOf(part, Meaning::Kind::Pure)) {
      learn(meaning->as<ir::PureFunction>().result);
      for (const ir::Variable *parameter : meaning->as<ir::PureFunction>().parameters)
        learn(parameter->type);
    }
  std::vector<Term> asArrays = spelledOut.vec();
  for (Term fact : facts)
    asArrays.push_back(rewrite(fact));
  for (Term part : prover::subtermsOf(asArrays))
    if (isUnknownValue(part))
      small[part] = smallValue(part->sort, largestValue, 0);
  rewritten.clear();
}

void Concretizer::learn(const ir::Type *type) {
  if (type->inductive && inductives.insert(type->inductive).second)
    for (const ir::PureFunction *constructor : type->inductive->constructors)
      for (const ir::Variable *field : constructor->parameters)
        learn(field->type);
  for (const ir::Type *argument : type->arguments)
    learn(argument);
}

const ir::Inductive *Concretizer::inductiveOf(Sort sort) const {
  return sort->key && inductives.contains(sort->key) ? static_cast<const ir::Inductive *>(sort->key)
                                                     : nullptr;
}

bool Concretizer::isUnknownValue(Term term) const {
  return term->applies(Symbol::Kind::Uninterpreted) && term->operands.empty() &&
         inductiveOf(term->sort) && !context.vocabulary.meaningOf(term->symbol);
}

bool Concretizer::isOpaque(Term term) const {
  const Meaning *meaning =
      term->is(Op::Apply) ? context.vocabulary.meaningOf(term->symbol) : nullptr;
  if (!meaning || term->applies(Symbol::Kind::Constructor))
    return isUnknownValue(term);
  const bool isFree = llvm::is_contained(freeFunctions, term->symbol->name);
  switch (meaning->kind) {
  case Meaning::Kind::Pure: return !isFree || !calls(term, term->symbol->name);
  case Meaning::Kind::Builtin: return !isFree && !term->operands.empty();
  case Meaning::Kind::PureValue:
  case Meaning::Kind::ApplyValue:
  case Meaning::Kind::Forall: return true;
  default: return false;
  }
}

/// Whether the term applies the library's function of that name.
bool Concretizer::calls(Term term, std::string_view name) const {
  const Meaning *meaning = context.vocabulary.meaningOf(term, Meaning::Kind::Pure);
  const auto &library = context.program.prelude.functions;
  const auto found = library.find(name);
  return meaning && found != library.end() && found->second == meaning->declaration;
}

Term Concretizer::smallValue(Sort sort, int size, unsigned nesting) {
  const ir::Inductive *type = nesting <= mostNesting ? inductiveOf(sort) : nullptr;
  if (!type)
    return terms.fresh("_", sort);
  Term choice = nullptr;
  for (const ir::PureFunction *constructor : llvm::reverse(type->constructors)) {
    const Symbol *symbol = context.vocabulary.pure(*constructor, sort->arguments);
    const int rest = size - static_cast<int>(llvm::count(symbol->parameters, sort));
    if (rest < 0)
      continue;
    TermList fields;
    for (Sort field : symbol->parameters)
      fields.push_back(field == sort ? smallValue(field, rest, nesting)
                                     : smallValue(field, largestValue / 2, nesting + 1));
    Term value = terms.apply(symbol, fields);
    choice = choice ? terms.ite(terms.fresh("_", terms.boolSort()), value, choice) : value;
  }
  return choice ? choice : terms.fresh("_", sort);
}

Concretizer::Array Concretizer::arrayOf(Term list) {
  const auto [entry, isNew] = arrays.try_emplace(list);
  if (isNew) {
    entry->second = {terms.fresh("_", terms.intSort()),
                     terms.function("_", terms.intSort(), list->sort->arguments[0])};
    conditions.push_back(terms.lessEqual(terms.integer(0), entry->second.length));
  }
  return entry->second;
}

Term Concretizer::of(Term term) {
  Term result = rewrite(term);
  return llvm::any_of(prover::subtermsOf(result), [&](Term part) { return isOpaque(part); })
             ? nullptr
             : result;
}

Term Concretizer::rewrite(Term root) {
  const llvm::SaveAndRestore deeper(depth, depth + 1);
  prover::visitBottomUp(
      root, [&](Term term) { return rewritten.contains(term); },
      [&](Term term) {
        TermList operands;
        for (Term operand : term->operands)
          operands.push_back(rewritten.lookup(operand));
        Term result = terms.rebuild(term, operands);
        if (result != term && rewritten.contains(result))
          result = rewritten.lookup(result);
        else if (Term next = depth < mostDepth && steps < mostSteps ? step(result) : nullptr) {
          ++steps;
          result = rewritten[result] = rewrite(next);
        }
        rewritten[term] = result;
        rewritten.try_emplace(result, result);
      });
  return rewritten.lookup(root);
}

Term Concretizer::step(Term term) {
  if (Term value = small.lookup(term))
    return value;
  if (Term simpler = onArray(term))
    return simpler;
  if (term->applies(Symbol::Kind::Selector) && inductiveOf(term->operands[0]->sort))
    return term->operands[0]->applies(Symbol::Kind::Constructor) ? smallValue(term->sort, 0, 0)
                                                                 : intoBranches(term, 0);
  if (const Meaning *meaning = context.vocabulary.meaningOf(term, Meaning::Kind::Pure))
    return byDefinition(term, *meaning);
  return context.vocabulary.meaningOf(term, Meaning::Kind::ApplyValue) ? asCall(term) : nullptr;
}

Term Concretizer::intoBranches(Term term, size_t place) {
  Term choice = term->operands[place];
  if (!choice->is(Op::Ite))
    return nullptr;
  const auto with = [&](Term branch) {
    TermList operands(term->operands);
    operands[place] = branch;
    return terms.rebuild(term, operands);
  };
  return terms.ite(choice->operands[0], with(choice->operands[1]), with(choice->operands[2]));
}

Term Concretizer::byDefinition(Term call, const Meaning &meaning) {
  const auto &fixpoint = meaning.as<ir::PureFunction>();
  if (!fixpoint.body)
    return nullptr;
  Frame frame;
  frame.types = bindTypes(fixpoint.typeParameters, meaning.sorts);
  for (auto [parameter, value] : llvm::zip(fixpoint.parameters, call->operands))
    frame.values.set(parameter, value);
  const auto switched =
      fixpoint.body->kind == ir::Expr::Kind::Match
          ? llvm::find(fixpoint.parameters, plainVariable(fixpoint.body->operands[0]))
          : fixpoint.parameters.end();
  if (switched == fixpoint.parameters.end())
    return valueOf(context, *fixpoint.body, frame);
  const size_t place = switched - fixpoint.parameters.begin();
  Term value = call->operands[place];
  if (const Meaning *built = context.vocabulary.meaningOf(value, Meaning::Kind::Pure))
    for (const auto &alternative : fixpoint.body->cases)
      if (alternative.constructor == built->declaration) {
        bindFields(context, alternative, value, frame);
        return valueOf(context, *alternative.body, frame);
      }
  return intoBranches(call, place);
}

Term Concretizer::asCall(Term application) {
  TermList arguments;
  for (; context.vocabulary.meaningOf(application, Meaning::Kind::ApplyValue);
       application = application->operands[0])
    arguments.insert(arguments.begin(), application->operands[1]);
  const Meaning *meaning = context.vocabulary.meaningOf(application, Meaning::Kind::PureValue);
  if (!meaning || meaning->as<ir::PureFunction>().parameters.size() != arguments.size())
    return nullptr;
  return terms.apply(context.vocabulary.pure(meaning->as<ir::PureFunction>(), meaning->sorts),
                     arguments);
}

Term Concretizer::onArray(Term term) {
  Lists &lists = context.lists;
  if (term->is(Op::Equal)) {
    for (const size_t side : {0, 1})
      if (Term list = term->operands[side];
          isUnknownValue(list) && calls(term->operands[1 - side], "nil"))
        return terms.equal(lists.length(list), terms.integer(0));
    return nullptr;
  }
  const bool isLength = calls(term, "length");
  if (!isLength && !calls(term, "nth"))
    return nullptr;
  Term list = term->operands.back();
  const bool isUpdate = calls(list, "update");
  if (!isUpdate && !calls(list, "map") && !isUnknownValue(list))
    return nullptr;
  if (isLength)
    return list->operands.empty() ? arrayOf(list).length : lists.length(list->operands.back());
  Term index = term->operands[0];
  Term element = nullptr;
  if (list->operands.empty())
    element = terms.apply(arrayOf(list).element, index);
  else if (Term old = lists.nth(index, list->operands.back()); isUpdate)
    element = terms.ite(terms.equal(index, list->operands[0]), list->operands[1], old);
  else
    element = context.vocabulary.applyValue(list->operands[0], old);
  return terms.ite(terms.conjunction({terms.lessEqual(terms.integer(0), index),
                                      terms.less(index, lists.length(list))}),
                   element, lists.nth(index, lists.nil(term->sort)));
}

} // namespace geist::engine
