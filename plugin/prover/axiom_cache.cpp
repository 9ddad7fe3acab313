#include "prover/axiom_cache.h"

#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover {
namespace {

bool isComputed(Term term) { return !term->is(Op::Apply) && !term->operands.empty(); }

/// Matching cannot see that `nth(5, xs)` is an `nth(i + 1, xs)`. This puts a new variable j for
/// each computed part of a trigger, and in the body either solves for i or requires `j == i + 1`.
class TriggerWidener {
public:
  TriggerWidener(Terms &terms, Axiom axiom) : terms(terms), rule{std::move(axiom)} {}

  std::optional<Rule> run() {
    rule.isWidened = rule.feedsItself;
    if (rule.variables.empty())
      return rule;
    if (rule.trigger == nullptr || !rule.trigger->is(Op::Apply) || rule.trigger->operands.empty())
      return std::nullopt;
    for (const Term part : computedParts())
      widen(part);
    for (const auto &[variable, value] : llvm::reverse(solutions))
      rule.body = terms.substitute(rule.body, variable, value);

    const std::vector<Term> matched = variablesIn(rule.trigger);
    const auto isMatched = [&](Term variable) { return llvm::is_contained(matched, variable); };
    const auto isLogical = [](Term term) { return isComputed(term) && !isArithmetic(term); };
    if (matched.empty() || !llvm::all_of(variablesIn(rule.body), isMatched) ||
        llvm::any_of(subtermsOf(rule.trigger), isLogical))
      return std::nullopt;
    rule.variables = matched;
    return rule;
  }

private:
  static bool isArithmetic(Term term) {
    return !term->is(Op::Ite) && (term->isInt() || term->isReal());
  }

  [[nodiscard]] std::vector<Term> variablesIn(Term term) const {
    std::vector<Term> found = subtermsOf(term);
    llvm::erase_if(found, [&](Term part) { return !llvm::is_contained(rule.variables, part); });
    return found;
  }

  /// The outermost ones. All else in the trigger becomes `determined`.
  std::vector<Term> computedParts() {
    std::vector<Term> parts;
    visitBottomUp(
        rule.trigger,
        [&](Term term) {
          if (isComputed(term) && !llvm::is_contained(parts, term))
            parts.push_back(term);
          return isComputed(term) || determined.contains(term);
        },
        [&](Term term) { determined.insert(term); });
    return parts;
  }

  /// The coefficient of `variable`, or 0 unless `part` is linear in it.
  Rational slopeIn(Term part, Term variable) {
    if (!part->is(Op::Sum))
      return 0;
    const auto *place = llvm::find(part->operands, variable);
    if (place == part->operands.end())
      return 0;
    const Rational slope = part->coefficients[place - part->operands.begin()];
    const Term rest = terms.subtract(part, terms.scale(slope, variable));
    return llvm::is_contained(variablesIn(rest), variable) ? 0 : slope;
  }

  void widen(Term part) {
    std::vector<Term> unknowns = variablesIn(part);
    llvm::erase_if(unknowns, [&](Term variable) { return determined.contains(variable); });
    determined.insert(unknowns.begin(), unknowns.end());
    const Rational slope = unknowns.size() == 1 ? slopeIn(part, unknowns[0]) : 0;
    if (!unknowns.empty() && slope.isZero())
      return; // It can only be matched as it is written.

    const Term value = terms.bound("value", part->sort);
    rule.variables.push_back(value);
    rule.trigger = terms.substitute(rule.trigger, part, value);
    rule.body = terms.implication(terms.equal(value, part), rule.body);
    rule.isWidened = true;
    if (unknowns.empty())
      return;
    const Term scaled = terms.add(terms.subtract(value, part), terms.scale(slope, unknowns[0]));
    const Term divisor = part->isInt() ? terms.integer(slope) : terms.real(slope);
    solutions.emplace_back(unknowns[0], terms.quotient(scaled, divisor));
  }

  Terms &terms;
  Rule rule;
  llvm::DenseSet<Term> determined; ///< What a match gives a value to.
  std::vector<std::pair<Term, Term>> solutions;
};

} // namespace

llvm::ArrayRef<Rule> AxiomCache::rulesAbout(const Symbol &symbol) {
  const auto [entry, isNew] = rules.try_emplace(&symbol);
  std::vector<Rule> &found = entry->second;
  if (isNew && symbol.kind != Symbol::Kind::Bound)
    for (Axiom &axiom : theory.axiomsAbout(symbol))
      if (std::optional<Rule> rule = TriggerWidener(terms, std::move(axiom)).run())
        found.push_back(std::move(*rule));
  return found;
}

} // namespace geist::prover
