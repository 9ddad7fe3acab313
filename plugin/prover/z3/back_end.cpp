#include "prover/z3/back_end.h"

#include "prover/term_groups.h"
#include "prover/traverse.h"
#include "prover/z3/bit_vectors.h"
#include "prover/z3/nonlinear.h"

namespace geist::prover::z3 {
namespace {

// Budgets, in Z3's units of work.
constexpr unsigned quickBudget = 30'000;
constexpr unsigned thoroughBudget = 2'000'000;
/// For hard arithmetic that the goal has nothing to do with. It matters only on a dead path.
constexpr unsigned unrelatedBudget = thoroughBudget / 20;

/// How often in a row a rule with a widened trigger may match its own results.
constexpr unsigned maxWidenedChain = 5;

bool isConnective(Term term) { return term->is(Op::And) || term->is(Op::Not); }

} // namespace

BackEnd::BackEnd(Context &context, AxiomCache &axioms, unsigned budget, bool makesModels)
    : axioms(axioms), budget(budget), builder(context), solver(builder, makesModels) {}

void BackEnd::push() {
  solver.push();
  stated.push();
  introduced.push();
  searchedForSymbols.push();
  symbols.push();
}

void BackEnd::pop(unsigned scopes) {
  solver.pop(scopes);
  stated.pop(scopes);
  introduced.pop(scopes);
  searchedForSymbols.pop(scopes);
  symbols.pop(scopes);
}

void BackEnd::add(Term fact) {
  addRulesFor(fact);
  introduce(fact);
  state(encoder.valueOf(fact));
}

void BackEnd::state(Expr fact) {
  if (stated.insert(fact.handle))
    solver.add(fact);
}

void BackEnd::introduce(Term root) {
  visitBottomUp(
      root, [&](Term term) { return introduced.contains(term); },
      [&](Term term) {
        introduced.insert(term);
        for (const Expr lemma : encoder.encode(term).lemmas)
          state(lemma);
      });
}

void BackEnd::addRulesFor(Term root) {
  llvm::SmallVector<Term, 8> pending{root};
  const auto meet = [&](const Symbol *symbol) {
    if (symbol == nullptr || !symbols.insert(symbol))
      return;
    for (const Rule &rule : axioms.rulesAbout(*symbol)) {
      addRule(rule);
      pending.push_back(rule.body);
      if (rule.trigger != nullptr)
        pending.push_back(rule.trigger);
    }
  };
  while (!pending.empty())
    visitBottomUp(
        pending.pop_back_val(), [&](Term term) { return searchedForSymbols.contains(term); },
        [&](Term term) {
          searchedForSymbols.insert(term);
          meet(term->symbol);
          // The lemma of such a selector applies its constructor.
          if (term->applies(Symbol::Kind::Selector) && term->symbol->constructor->isSole)
            meet(term->symbol->constructor);
        });
}

void BackEnd::addRule(const Rule &rule) {
  if (rule.variables.empty()) {
    introduce(rule.body);
    state(encoder.valueOf(rule.body));
    return;
  }
  const std::vector<Term> subterms = subtermsOf({rule.trigger, rule.body});
  for (const Term term : subterms)
    if (!encoder.encode(term).hasVariables)
      introduce(term);
  const auto [entry, isNew] = quantified.try_emplace(&rule);
  if (isNew)
    entry->second = quantify(rule, subterms);
  state(entry->second);
}

/// Each instance brings the lemmas of the terms that it creates.
Expr BackEnd::quantify(const Rule &rule, llvm::ArrayRef<Term> subterms) {
  // The subterms of the trigger come first. What they match has its lemmas already.
  const auto created = subterms.drop_until([&](Term term) { return term == rule.trigger; });
  std::vector<Expr> conjuncts{encoder.valueOf(rule.body)};
  for (const Term term : created.drop_front())
    if (const Encoding &encoding = encoder.encode(term); encoding.hasVariables)
      llvm::append_range(conjuncts, encoding.lemmas);
  return builder.forall(
      encoder.valuesOf(rule.variables),
      encoder.valuesOf(rule.isJoint ? rule.trigger->operands : llvm::ArrayRef(rule.trigger)),
      builder.make(Variadic::And, conjuncts),
      rule.isWidened ? maxInstanceDepth / (maxWidenedChain + 1) : 1);
}

Verdict BackEnd::prove(Path path, Term goal, Effort effort) {
  cursor.moveTo(path);
  // Outside the goal's scope, because the next question is likely to need the same rules.
  addRulesFor(goal);
  push();
  introduce(goal);
  state(!encoder.valueOf(goal));
  Verdict verdict =
      solver.refute(effort == Effort::Thorough ? thoroughBudget * budget : quickBudget);
  if (effort == Effort::Thorough && verdict != Verdict::Proved && verdict != Verdict::Broken)
    verdict = refuteExactly(goal, verdict);
  pop(1);
  return error().empty() ? verdict : Verdict::Broken;
}

std::optional<std::vector<Rational>> BackEnd::sample(Path path, llvm::ArrayRef<Term> asked) {
  cursor.moveTo(path);
  for (const Term term : asked) {
    addRulesFor(term);
    introduce(term);
  }
  if (solver.refute(quickBudget * budget) != Verdict::Unproved)
    return std::nullopt;
  return solver.valuesOf(encoder.valuesOf(asked));
}

Verdict BackEnd::refuteExactly(Term goal, Verdict soFar) {
  std::vector<Term> hardTerms;
  llvm::copy_if(introduced.elements(), std::back_inserter(hardTerms), isHard);
  const bool rulesAreNonlinear = llvm::any_of(searchedForSymbols.elements(), [&](Term term) {
    return isNonlinear(term) && encoder.encode(term).hasVariables;
  });
  if (!rulesAreNonlinear &&
      (hardTerms.empty() || (soFar == Verdict::Unproved && failsAtZero(hardTerms))))
    return soFar;

  const llvm::DenseSet<Term> related = connectedTo(subtermsOf(goal), introduced.elements(),
                                                   [](Term term) { return !isConnective(term); });
  const bool mattersToGoal =
      goal->is(Op::False) || rulesAreNonlinear ||
      llvm::any_of(hardTerms, [&](Term term) { return related.contains(term); });

  Solver exact(builder);
  for (void *fact : stated.elements())
    exact.add({&builder, fact});
  for (const Expr meaning : exactMeanings(hardTerms))
    exact.add(meaning);
  if (rulesAreNonlinear)
    for (const Expr definition : encoder.hardArithmetic().quantifiedDefinitions())
      exact.add(definition);
  const Verdict verdict = exact.refute((mattersToGoal ? thoroughBudget : unrelatedBudget) * budget);
  return mattersToGoal || verdict == Verdict::Proved ? verdict : soFar;
}

/// Where each product has a factor of 0 the stand-ins are exact, so a counter-model there ends the
/// search.
bool BackEnd::failsAtZero(llvm::ArrayRef<Term> hardTerms) {
  if (!llvm::all_of(hardTerms, [](Term term) { return term->is(Op::Product); }))
    return false;
  solver.push();
  for (const Term part : hardTerms)
    for (const Term zero : {part, part->operands.front()}) {
      const Expr value = encoder.valueOf(zero);
      solver.add(value <= builder.numberLike(0, value) && builder.numberLike(0, value) <= value);
    }
  const Verdict verdict = solver.refute(quickBudget);
  solver.pop(1);
  return verdict == Verdict::Unproved;
}

std::vector<Expr> BackEnd::exactMeanings(llvm::ArrayRef<Term> hardTerms) {
  std::vector<Expr> meanings;
  if (!llvm::all_of(hardTerms, isNonlinear))
    meanings = bitVectorLemmas(builder, encoder, introduced.elements(), operandWidth(hardTerms));
  llvm::append_range(meanings, nonlinearLemmas(builder, encoder, hardTerms));
  return meanings;
}

/// The narrowest width that provably holds the operands of all bit operations, or else the widest.
unsigned BackEnd::operandWidth(llvm::ArrayRef<Term> hardTerms) {
  for (const unsigned width : llvm::ArrayRef(integerWidths).drop_back()) {
    std::vector<Expr> ranges;
    for (const Term term : hardTerms)
      if (term->isBitwise())
        for (const Term operand : term->operands)
          ranges.push_back(hasMagnitude(encoder.valueOf(operand), width));
    solver.push();
    solver.add(!builder.make(Variadic::And, ranges));
    const Verdict verdict = solver.refute(unrelatedBudget);
    solver.pop(1);
    if (verdict == Verdict::Proved)
      return width;
  }
  return integerWidths.back();
}

} // namespace geist::prover::z3
