#include "engine/lemma_index.h"

#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Expr;
using ir::Pattern;

bool mentions(const ir::Type *type, const ir::Type *parameter) {
  return type == parameter || (!type->is(ir::Type::Kind::Pointer) &&
                               llvm::any_of(type->arguments, [&](const ir::Type *part) {
                                 return mentions(part, parameter);
                               }));
}

bool fixesTypes(const Expr &application, const ir::Contract &contract) {
  return llvm::all_of(contract.typeParameters, [&](const ir::Type *parameter) {
    return llvm::any_of(application.typeArguments,
                        [&](const ir::Type *type) { return mentions(type, parameter); });
  });
}

bool givesBack(const Pattern &taken, const Pattern &given) {
  return taken.kind == Pattern::Kind::Bind && given.kind == Pattern::Kind::Value &&
         plainVariable(given.value) == taken.variable;
}

bool givesBack(const ir::Instance &taken, const ir::Instance &given) {
  if (given.predicate->predicate != taken.predicate->predicate ||
      taken.fraction.has_value() != given.fraction.has_value())
    return false;
  if (taken.fraction && given.fraction && !givesBack(*taken.fraction, *given.fraction))
    return false;
  return llvm::all_of(llvm::zip(taken.arguments, given.arguments), [](const auto &pair) {
    return givesBack(std::get<0>(pair), std::get<1>(pair));
  });
}

template <class Map> auto entriesOf(const Map &map, typename Map::key_type key) {
  using Entries = llvm::ArrayRef<typename Map::mapped_type::value_type>;
  const auto found = map.find(key);
  return found == map.end() ? Entries() : Entries(found->second);
}

} // namespace

std::vector<const ir::Assertion *> conjunctsOf(const ir::Assertion &assertion) {
  const auto *conjunction = std::get_if<ir::Conjunction>(&assertion.node);
  return conjunction ? conjunction->parts : std::vector{&assertion};
}

const ir::Variable *plainVariable(const Expr *expression) {
  if (!expression || expression->kind != Expr::Kind::Load ||
      expression->operands[0]->kind != Expr::Kind::Variable)
    return nullptr;
  const ir::Variable *variable = expression->operands[0]->variable;
  return variable->livesInMemory ? nullptr : variable;
}

LemmaIndex::LemmaIndex(const ir::Program &program) {
  for (const ir::Function *lemma : program.functions) {
    if (!lemma->isAuto || lemma->isBroken || !lemma->contract)
      continue;
    if (ir::isPure(*lemma->contract->precondition) && ir::isPure(*lemma->contract->postcondition))
      addFact(*lemma);
    else if (!addInvariant(*lemma))
      converters.push_back(lemma);
  }
}

void LemmaIndex::addFact(const ir::Function &lemma) {
  anyCommonFact = anyCommonFact || isCommonFact(lemma);
  // The innermost fixpoint is likely the rarest: `append` in `length(append(xs, ys))`.
  const Expr *anchor = nullptr;
  const auto isCall = [](const Expr &part) {
    return part.kind == Expr::Kind::Apply && !part.pure->constructs;
  };
  const auto consider = [&](const Expr &part) {
    if ((part.kind != Expr::Kind::Apply && part.kind != Expr::Kind::PureValue) ||
        !fixesTypes(part, *lemma.contract))
      return;
    if (!anchor || (lemma.trigger && isCall(part)) || !isCall(*anchor))
      anchor = &part;
  };
  if (lemma.trigger)
    ir::walk(*lemma.trigger, consider);
  else if (lemma.contract->parameters.empty())
    ir::walk(*lemma.contract->postcondition, [&](const ir::Assertion &part) {
      if (const auto *fact = std::get_if<ir::Fact>(&part.node))
        ir::walk(*fact->condition, consider);
    });
  if (anchor)
    facts[anchor->pure].push_back({&lemma, anchor});
}

bool LemmaIndex::addInvariant(const ir::Function &lemma) {
  const auto *taken = std::get_if<ir::Instance>(&lemma.contract->precondition->node);
  if (!taken || !lemma.contract->parameters.empty() ||
      taken->predicate->kind != Expr::Kind::PredicateValue || !taken->predicate->operands.empty())
    return false;
  Invariant invariant{&lemma, taken, {}};
  unsigned chunks = 0;
  for (const ir::Assertion *part : conjunctsOf(*lemma.contract->postcondition)) {
    const auto *given = std::get_if<ir::Instance>(&part->node);
    if (ir::isPure(*part))
      invariant.facts.push_back(part);
    else if (!given || !givesBack(*taken, *given) || ++chunks > 1)
      return false;
  }
  if (chunks == 0)
    return false;
  invariants[taken->predicate->predicate].push_back(std::move(invariant));
  return true;
}

llvm::ArrayRef<LemmaIndex::Fact> LemmaIndex::factsAbout(const ir::PureFunction &function) const {
  return entriesOf(facts, &function);
}

llvm::ArrayRef<LemmaIndex::Invariant>
LemmaIndex::invariantsOf(const ir::Predicate &predicate) const {
  return entriesOf(invariants, &predicate);
}

} // namespace geist::engine
