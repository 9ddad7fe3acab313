// Z3 sees only stand-ins for products and bit operations. Where a model gets one wrong, it is told
// more about that one, and asked again.
#include "prover/model.h"

#include "prover/session.h"
#include "prover/traverse.h"
#include "prover/z3/back_end.h"

#include "llvm/ADT/STLExtras.h"

#include <deque>

namespace geist::prover {
namespace {

constexpr unsigned mostQuestions = 300;
constexpr unsigned mostRefinements = 32;
/// A smaller model is not worth as much as the first.
constexpr unsigned mostRefinementsToShrink = 8;

bool isScalar(Term term) { return term->sort->kind != SortInfo::Kind::Named; }
bool isLiteral(Term term) {
  return term->is(Op::Number) || term->is(Op::True) || term->is(Op::False);
}
Rational magnitude(Term number) {
  return number->constant < 0 ? -number->constant : number->constant;
}

class Search {
public:
  Search(z3::Context &context, Terms &terms, Theory &theory, llvm::ArrayRef<Term> facts,
         llvm::ArrayRef<Term> shown)
      : terms(terms), facts(facts), axioms(terms, theory), solver(context, axioms, 1, true) {
    std::vector<Term> roots = facts.vec();
    llvm::append_range(roots, shown);
    llvm::copy_if(subtermsOf(roots), std::back_inserter(scalars), isScalar);
    llvm::copy_if(scalars, std::back_inserter(hard), z3::isHard);
    for (const Term term : shown)
      addTargets(term);
    watched = targets;
    for (const Term term : hard) {
      watched.push_back(term);
      llvm::append_range(watched, term->operands);
    }
  }

  std::optional<Model> run() {
    for (const Term fact : facts)
      path = extend(path, fact);
    if (!narrow(terms.boolean(true), mostRefinements))
      return std::nullopt;
    for (const Term target : targets)
      shrink(target);
    for (const Term term : watched)
      path = extend(path, terms.equal(term, best.lookup(term)));
    std::optional<Model> model = ask(path, scalars);
    return model && satisfiesFacts(*model) ? model : std::nullopt;
  }

private:
  /// Of a list, the shape comes before the elements.
  void addTargets(Term shown) {
    const std::vector<Term> parts = isScalar(shown) ? std::vector{shown} : subtermsOf(shown);
    for (const Sort sort : {terms.boolSort(), terms.intSort()})
      for (const Term part : parts)
        if (part->sort == sort && !isLiteral(part) && (part == shown || part->is(Op::Apply)))
          targets.push_back(part);
  }

  Path extend(Path earlier, Term fact) {
    return &assumptions.emplace_back(Assumption{fact, earlier, earlier ? earlier->length + 1 : 1});
  }

  std::optional<Model> ask(Path under, llvm::ArrayRef<Term> asked) {
    ++questions;
    const std::optional<std::vector<Rational>> values = solver.sample(under, asked);
    if (!values)
      return std::nullopt;
    Model model;
    for (const auto [term, value] : llvm::zip_equal(asked, *values))
      model[term] = term->isInt()    ? terms.integer(value)
                    : term->isReal() ? terms.real(value)
                                     : terms.boolean(!value.isZero());
    return model;
  }

  /// The operation on its operands' values. Division by zero has none, so any will do.
  Term recomputed(const Model &model, Term term) {
    llvm::SmallVector<Term, 4> operands;
    for (const Term operand : term->operands)
      operands.push_back(model.lookup(operand));
    const Term value = terms.rebuild(term, operands);
    return isLiteral(value) ? value : model.lookup(term);
  }

  bool isRight(const Model &model, Term term) {
    return recomputed(model, term) == model.lookup(term);
  }

  bool satisfiesFacts(const Model &model) {
    const auto isConsistent = [&](Term term) {
      return term->is(Op::Apply) || !llvm::all_of(term->operands, isScalar) || isRight(model, term);
    };
    return llvm::all_of(scalars, isConsistent) &&
           llvm::all_of(facts, [&](Term fact) { return model.lookup(fact)->is(Op::True); });
  }

  Term isWithin(Term value, Term limit) {
    return terms.conjunction(
        {terms.lessEqual(terms.scale(-1, limit), value), terms.lessEqual(value, limit)});
  }

  /// A small factor bounds a product. This drives the search towards large ones.
  void boundProduct(Term product, const Rational &limit) {
    if (!product->is(Op::Product) || !product->isInt() || product->operands.size() != 2)
      return;
    const Term other = product->operands[1];
    const Term size = terms.ite(terms.less(other, terms.integer(0)), terms.scale(-1, other), other);
    path = extend(path, terms.implication(isWithin(product->operands[0], terms.integer(limit)),
                                          isWithin(product, terms.scale(limit, size))));
  }

  /// States what the operation is while an operand keeps its value. Gives that one, or else all,
  /// do.
  Term refine(const Model &model, Term term) {
    llvm::SmallVector<Term, 4> kept;
    Term enough = nullptr;
    for (const Term operand : term->operands) {
      const Term value = model.lookup(operand);
      kept.push_back(terms.equal(operand, value));
      const Term simpler = terms.substitute(term, operand, value);
      if (llvm::any_of(subtermsOf(simpler), [&](Term part) {
            return z3::isHard(part) && !llvm::is_contained(hard, part);
          }))
        continue;
      path = extend(path, terms.implication(kept.back(), terms.equal(term, simpler)));
      enough = enough ? enough : kept.back();
    }
    const Term allKept = terms.conjunction(kept);
    path = extend(path, terms.implication(allKept, terms.equal(term, recomputed(model, term))));
    boundProduct(term, magnitude(model.lookup(term->operands[0])) * 8 + 1);
    return enough ? enough : allKept;
  }

  /// Adds the constraint, if there is a model with it.
  bool narrow(Term constraint, unsigned rounds = mostRefinementsToShrink) {
    Term guess = terms.boolean(true);
    for (unsigned round = 0; round < rounds && questions < mostQuestions; ++round) {
      std::optional<Model> model =
          ask(extend(path, terms.conjunction({constraint, guess})), watched);
      const bool wasGuess = !std::exchange(guess, terms.boolean(true))->is(Op::True);
      if (!model && wasGuess)
        continue;
      if (!model)
        return false;
      llvm::SmallVector<Term, 4> kept;
      for (const Term term : hard)
        if (!isRight(*model, term))
          kept.push_back(refine(*model, term));
      if (kept.empty()) {
        best = std::move(*model);
        path = extend(path, constraint);
        return true;
      }
      guess = terms.conjunction(kept);
    }
    return false;
  }

  void prefer(Term constraint, bool holdsAlready) {
    if (holdsAlready)
      path = extend(path, constraint);
    else
      narrow(constraint);
  }

  void shrink(Term target) {
    if (!target->isInt())
      return prefer(target, best.lookup(target)->is(Op::True));
    const auto size = [&] { return magnitude(best.lookup(target)); };
    Rational least = 0;
    const auto tryLimit = [&](const Rational &limit) {
      if (limit < least || size() <= limit || narrow(isWithin(target, terms.integer(limit))))
        return;
      // Refinement may miss the large values, and the limit itself is the likeliest of them.
      const Path open = path;
      const bool isLimitEnough = !hard.empty() && narrow(terms.equal(target, terms.integer(limit)));
      path = open;
      if (!isLimitEnough)
        least = limit + 1;
    };
    for (const int64_t limit : {0, 1, 16})
      tryLimit(limit);
    // A value at the edge of its type often has to be.
    tryLimit(size() - 2);
    while (least < size() && questions < mostQuestions)
      tryLimit(((least + size()) / 2).floor());
    prefer(terms.equal(target, terms.integer(size())), best.lookup(target)->constant >= 0);
    path = extend(path, terms.equal(target, best.lookup(target)));
  }

  Terms &terms;
  llvm::ArrayRef<Term> facts;
  AxiomCache axioms;
  std::deque<Assumption> assumptions;
  z3::BackEnd solver;
  std::vector<Term> scalars;
  std::vector<Term> hard;
  std::vector<Term> targets; ///< What is to be small.
  std::vector<Term> watched; ///< What the search needs the value of.
  Path path = nullptr;
  Model best;
  unsigned questions = 0;
};

} // namespace

std::optional<Model> findModel(Session &session, Terms &terms, Theory &theory,
                               llvm::ArrayRef<Term> facts, llvm::ArrayRef<Term> shown) {
  std::optional<z3::Context> &context = session.shared().context;
  return Search(context ? *context : context.emplace(), terms, theory, facts, shown).run();
}

Term evaluate(Terms &terms, const Model &model, Term term) {
  std::vector<Term> from;
  std::vector<Term> to;
  for (const Term part : subtermsOf(term))
    if (const Term value = model.lookup(part)) {
      from.push_back(part);
      to.push_back(value);
    }
  return terms.substitute(term, from, to);
}

} // namespace geist::prover
