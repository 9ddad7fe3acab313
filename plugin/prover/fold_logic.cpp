// Folds negations, conjunctions, disjunctions and conditionals.
#include "prover/term_table.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover {
namespace {

/// True for exactly one of a condition and its negation.
bool isNegativeForm(Term condition) {
  const bool isInequality = condition->is(Op::LessEqual) || condition->is(Op::Less);
  return condition->is(Op::Not) || (isInequality && condition->operands[0]->is(Op::Number));
}

/// `op` is And or Or.
Term connect(Terms &terms, TermTable &table, Op op, llvm::ArrayRef<Term> operands) {
  const Term neutral = terms.boolean(op == Op::And);
  const Term decisive = terms.boolean(op != Op::And);
  llvm::SmallVector<Term, 8> parts;
  for (const Term operand : operands) {
    assert(operand->sort == terms.boolSort());
    if (operand == decisive)
      return decisive;
    if (operand->is(op) && operand->operands.size() <= maxFlattenedOperands)
      llvm::append_range(parts, operand->operands);
    else if (operand != neutral)
      parts.push_back(operand);
  }
  llvm::sort(parts, isOlder);
  parts.erase(llvm::unique(parts), parts.end());
  if (parts.size() <= 1)
    return parts.empty() ? neutral : parts[0];
  for (const Term part : parts)
    if (isNegativeForm(part) &&
        std::binary_search(parts.begin(), parts.end(), terms.negation(part), isOlder))
      return decisive;
  return table.node(op, terms.boolSort(), parts);
}

} // namespace

Term Terms::negation(Term operand) {
  assert(operand->sort == boolSort());
  if (operand->is(Op::True) || operand->is(Op::False))
    return boolean(operand->is(Op::False));
  if (operand->is(Op::Not))
    return operand->operands[0];
  if (!operand->is(Op::LessEqual) && !operand->is(Op::Less))
    return tables->node(Op::Not, boolSort(), operand);

  // One side of an inequality is a number, and the other is already in normal form.
  const Term low = operand->operands[0];
  const Term high = operand->operands[1];
  if (low->isReal())
    return tables->node(operand->is(Op::Less) ? Op::LessEqual : Op::Less, boolSort(), {high, low});
  if (low->is(Op::Number))
    return tables->node(Op::LessEqual, boolSort(), {high, integer(low->constant - 1)});
  return tables->node(Op::LessEqual, boolSort(), {integer(high->constant + 1), low});
}

Term Terms::conjunction(llvm::ArrayRef<Term> operands) {
  return connect(*this, *tables, Op::And, operands);
}

Term Terms::disjunction(llvm::ArrayRef<Term> operands) {
  return connect(*this, *tables, Op::Or, operands);
}

Term Terms::implication(Term premise, Term conclusion) {
  return premise == conclusion ? boolean(true) : disjunction({negation(premise), conclusion});
}

Term Terms::ite(Term condition, Term whenTrue, Term whenFalse) {
  assert(condition->sort == boolSort() && whenTrue->sort == whenFalse->sort);
  if (condition->is(Op::True) || condition->is(Op::False))
    return condition->is(Op::True) ? whenTrue : whenFalse;
  if (isNegativeForm(condition)) {
    condition = negation(condition);
    std::swap(whenTrue, whenFalse);
  }
  if (whenTrue->is(Op::Ite) && whenTrue->operands[0] == condition)
    whenTrue = whenTrue->operands[1];
  if (whenFalse->is(Op::Ite) && whenFalse->operands[0] == condition)
    whenFalse = whenFalse->operands[2];

  if (whenTrue == whenFalse)
    return whenTrue;
  if (whenTrue->is(Op::True) || whenTrue == condition)
    return disjunction({condition, whenFalse});
  if (whenFalse->is(Op::False) || whenFalse == condition)
    return conjunction({condition, whenTrue});
  if (whenTrue->is(Op::False))
    return conjunction({negation(condition), whenFalse});
  if (whenFalse->is(Op::True))
    return implication(condition, whenTrue);
  return tables->node(Op::Ite, whenTrue->sort, {condition, whenTrue, whenFalse});
}

} // namespace geist::prover
