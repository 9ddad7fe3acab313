// Sorts, symbols, applications and substitution.
#include "prover/terms.h"

#include "prover/linear.h"
#include "prover/term_table.h"
#include "prover/traverse.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

namespace geist::prover {
namespace {

/// The x of `constructor(first(x), second(x), ...)`, or null.
Term reassembledValue(const Symbol &constructor, llvm::ArrayRef<Term> fields) {
  for (const auto [field, selector] : llvm::zip_equal(fields, constructor.selectors))
    if (field->symbol != selector || field->operands[0] != fields[0]->operands[0])
      return nullptr;
  return fields.empty() ? nullptr : fields[0]->operands[0];
}

} // namespace

Terms::Terms() : tables(std::make_unique<Tables>()) {}
Terms::~Terms() = default;

Sort Terms::boolSort() const { return tables->boolSort; }
Sort Terms::intSort() const { return tables->intSort; }
Sort Terms::realSort() const { return tables->realSort; }

Sort Terms::namedSort(const void *key, llvm::StringRef name, llvm::ArrayRef<Sort> arguments) {
  Sort &sort = tables->namedSorts[{key, name.str(), arguments.vec()}];
  if (sort == nullptr)
    sort = tables->addSort(SortInfo::Kind::Named, name, arguments, key);
  return sort;
}

const Symbol *Terms::function(std::string name, llvm::ArrayRef<Sort> parameters, Sort result) {
  return tables->addSymbol(Symbol::Kind::Uninterpreted, std::move(name), parameters, result);
}

const Symbol *Terms::constructor(std::string name, llvm::ArrayRef<Sort> fields, Sort result,
                                 bool isSole) {
  Symbol *made = tables->addSymbol(Symbol::Kind::Constructor, std::move(name), fields, result);
  made->isSole = isSole;
  for (unsigned field = 0; field < fields.size(); ++field) {
    Symbol *selector = tables->addSymbol(
        Symbol::Kind::Selector, made->name + "." + std::to_string(field), result, fields[field]);
    selector->constructor = made;
    selector->field = field;
    made->selectors.push_back(selector);
  }
  return made;
}

Term Terms::fresh(std::string name, Sort sort) {
  return apply(function(std::move(name), {}, sort));
}

Term Terms::bound(std::string name, Sort sort) {
  return apply(tables->addSymbol(Symbol::Kind::Bound, std::move(name), {}, sort));
}

Term Terms::boolean(bool value) { return value ? tables->trueTerm : tables->falseTerm; }

Term Terms::integer(const Rational &value) {
  assert(value.isInteger());
  return tables->number(intSort(), value);
}

Term Terms::real(const Rational &value) { return tables->number(realSort(), value); }

Term Terms::apply(const Symbol *symbol, llvm::ArrayRef<Term> operands) {
  assert(operands.size() == symbol->parameters.size());
  if (symbol->kind == Symbol::Kind::Selector && operands[0]->symbol == symbol->constructor)
    return operands[0]->operands[symbol->field];
  if (symbol->isSole)
    if (const Term value = reassembledValue(*symbol, operands))
      return value;
  return tables->node(Op::Apply, symbol->result, operands, symbol);
}

Term Terms::linear(const Linear &combination) { return combination.toTerm(*tables); }

Term Terms::spelledOut(Term value, const Symbol &constructor) {
  llvm::SmallVector<Term, 4> fields;
  for (const Symbol *selector : constructor.selectors)
    fields.push_back(apply(selector, value));
  return tables->node(Op::Apply, value->sort, fields, &constructor);
}

Term Terms::unfoldedLessEqual(Term left, Term right) {
  return tables->node(Op::LessEqual, boolSort(), {left, right});
}

Term Terms::rebuild(Term term, llvm::ArrayRef<Term> operands) {
  if (operands == term->operands)
    return term;
  switch (term->op) {
  case Op::True:
  case Op::False:
  case Op::Number: return term;
  case Op::Apply: return apply(term->symbol, operands);
  case Op::Not: return negation(operands[0]);
  case Op::And: return conjunction(operands);
  case Op::Or: return disjunction(operands);
  case Op::Ite: return ite(operands[0], operands[1], operands[2]);
  case Op::Equal: return equal(operands[0], operands[1]);
  case Op::LessEqual: return lessEqual(operands[0], operands[1]);
  case Op::Less: return less(operands[0], operands[1]);
  case Op::Sum: {
    Linear sum(term->sort);
    sum.constant = term->constant;
    for (const auto [operand, coefficient] : llvm::zip_equal(operands, term->coefficients))
      sum.add(coefficient, operand);
    return sum.toTerm(*tables);
  }
  case Op::Product: {
    Term product = operands[0];
    for (const Term factor : operands.drop_front())
      product = multiply(product, factor);
    return product;
  }
  case Op::Quotient: return quotient(operands[0], operands[1]);
  case Op::Modulo: return modulo(operands[0], operands[1]);
  case Op::ToReal: return toReal(operands[0]);
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor: return bitwise(term->op, operands[0], operands[1]);
  }
  llvm_unreachable("every operation is handled");
}

Term Terms::substitute(Term term, llvm::ArrayRef<Term> from, llvm::ArrayRef<Term> to) {
  llvm::SmallDenseMap<Term, Term, 32> replaced;
  for (const auto [original, replacement] : llvm::zip_equal(from, to))
    replaced.try_emplace(original, replacement);
  visitBottomUp(
      term, [&](Term subterm) { return replaced.contains(subterm); },
      [&](Term subterm) {
        llvm::SmallVector<Term, 8> operands;
        for (const Term operand : subterm->operands)
          operands.push_back(replaced.lookup(operand));
        replaced.try_emplace(subterm, rebuild(subterm, operands));
      });
  return replaced.lookup(term);
}

} // namespace geist::prover
