#include "engine/quantifiers.h"

#include "engine/pure.h"
#include "ir/walk.h"
#include "prover/traverse.h"

namespace geist::engine {
namespace {

using prover::Axiom;
using prover::Op;
using prover::Symbol;

unsigned quantifiersIn(const ir::Expr &expression) {
  unsigned count = 0;
  ir::walk(expression,
           [&](const ir::Expr &part) { count += part.kind == ir::Expr::Kind::Forall ? 1 : 0; });
  return count;
}

bool contains(Term whole, Term part) { return llvm::is_contained(prover::subtermsOf(whole), part); }

bool isGround(Term term) {
  return llvm::none_of(prover::subtermsOf(term),
                       [](Term part) { return part->applies(Symbol::Kind::Bound); });
}

/// The smallest calls in `body` that have all the variables.
TermList smallestCalls(Term body, llvm::ArrayRef<Term> variables) {
  TermList calls;
  for (Term part : prover::subtermsOf(body)) {
    const auto isInside = [&](Term inner) { return contains(part, inner); };
    if (part->applies(Symbol::Kind::Uninterpreted) && llvm::all_of(variables, isInside) &&
        llvm::none_of(calls, isInside))
      calls.push_back(part);
  }
  return calls;
}

/// Triggers match by their form, so a computed argument without variables is compared by value.
Axiom instanceAt(prover::Terms &terms, Axiom axiom, Term call) {
  TermList operands(call->operands.begin(), call->operands.end());
  for (Term &operand : operands)
    if (!operand->operands.empty() && isGround(operand)) {
      Term matched = axiom.variables.emplace_back(terms.bound("value", operand->sort));
      axiom.body = terms.implication(terms.equal(matched, operand), axiom.body);
      operand = matched;
    }
  axiom.trigger = terms.apply(call->symbol, operands);
  return axiom;
}

} // namespace

TermList otherVariables(Term variable, Term body) {
  TermList others;
  for (Term part : prover::subtermsOf(body))
    if (part != variable && part->applies(Symbol::Kind::Bound))
      others.push_back(part);
  return others;
}

Term quantify(Context &context, const ir::Expr &forall, const Frame &frame) {
  const auto &[range, constructor, variables, body] = forall.cases.front();
  Frame inner = frame;
  // One formula gives one atom however it is spelt, and no variable is that of a `forall_` around.
  Term variable = context.vocabulary.quantifiedVariable(
      context.vocabulary.sort(variables.front()->type, inner.types), quantifiersIn(*body));
  inner.values.set(variables.front(), variable);
  Term claim = valueOf(context, *body, inner);
  return contains(claim, variable) ? context.vocabulary.forall(variable, claim) : claim;
}

std::vector<Axiom> axiomsOfForall(Context &context, const Symbol &symbol, const Meaning &meaning) {
  prover::Terms &terms = context.terms;
  Term variable = meaning.as<prover::TermNode>().operands[0];
  Term body = meaning.as<prover::TermNode>().operands[1];
  const TermList others = otherVariables(variable, body);
  Term atom = terms.apply(&symbol, others);

  Term counterexample = terms.apply(terms.function("_", symbol.parameters, variable->sort), others);
  Axiom axiom{symbol.name,
              {others.begin(), others.end()},
              others.empty() ? nullptr : atom,
              terms.implication(terms.substitute(body, variable, counterexample), atom)};
  std::vector<Axiom> axioms{axiom};

  axiom.variables.push_back(variable);
  axiom.body = terms.implication(atom, body);
  const TermList calls = smallestCalls(body, axiom.variables);
  // As in `nth(i, xs) <= nth(i + 1, xs)` or `f(f(x)) == x`.
  axiom.feedsItself = llvm::any_of(prover::subtermsOf(body), [&](Term part) {
    return part->is(Op::Apply) && !llvm::is_contained(part->operands, variable) &&
           contains(part, variable) &&
           llvm::any_of(calls, [&](Term call) { return call->symbol == part->symbol; });
  });
  for (Term call : calls)
    axioms.push_back(instanceAt(terms, axiom, call));
  return axioms;
}

} // namespace geist::engine
