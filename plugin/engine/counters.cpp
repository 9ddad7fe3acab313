#include "engine/counters.h"

#include "engine/arithmetic.h"
#include "engine/evaluate.h"
#include "engine/heap.h"
#include "engine/termination.h"
#include "ir/walk.h"
#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Expr;
using ir::Operator;
using prover::Op;
using TypeKind = ir::Type::Kind;

constexpr size_t mostCounters = 16;
/// Each two of these many are compared.
constexpr size_t mostPaired = 4;
constexpr unsigned mostComparisons = 8;

bool isPointer(const ir::Type *type) { return type->is(TypeKind::Pointer); }
bool isCountable(const ir::Type *type) { return type->is(TypeKind::Integer) || isPointer(type); }

const ir::Stmt *lastOf(const ir::Stmt *statement) {
  const auto *block = statement ? std::get_if<ir::Block>(&statement->node) : nullptr;
  return block && !block->statements.empty() ? lastOf(block->statements.back()) : statement;
}

template <class... Nodes> bool endsIn(const ir::Stmt *statement) {
  const ir::Stmt *last = lastOf(statement);
  return last && (std::holds_alternative<Nodes>(last->node) || ...);
}

/// Where an integer or a pointer stands.
Term positionOf(Context &context, Term value) {
  return value->isInt() ? value : context.pointers.address(value);
}

} // namespace

/// Reads the loop's text. Nothing here need be right, but that each fact holds on entry.
class Counters::Guesser {
public:
  Guesser(Counters &result, State &entry, const LoopText &text, const Variables &assigned)
      : result(result), context(result.context), terms(context.terms), entry(entry), text(text),
        assigned(assigned) {}

  void run() {
    for (const ir::Variable *variable : assigned)
      if (Term first = entry.frame.values.lookup(variable);
          first && variable->name != "errno" && result.counters.size() < mostCounters)
        result.counters.push_back({variable, first, terms.fresh("_", first->sort)});
    findSteps();
    if (text.hasContract)
      llvm::erase_if(result.counters, [&](const Counter &counter) {
        Term step = stepOf(counter);
        return !step || step == terms.integer(0);
      });
    for (Counter &counter : result.counters)
      guessMovement(counter);
    guessRatios();
    if (text.condition)
      guessBounds(*text.condition, true);
    for (const ir::Stmt *statement : text.body)
      guessBounds(*statement);
    for (const Expr *pointer : characterReads)
      guessWithinString(*pointer);
  }

private:
  /// What the assignments to a variable add to it.
  struct Steps {
    TermList known;
    bool hasOthers = false;
  };

  void findSteps() {
    const auto note = [&](const Expr &part) {
      if (part.kind == Expr::Kind::Dereference && !part.isGhost && part.type->bits == 8 &&
          characterReads.size() < mostComparisons)
        characterReads.push_back(part.operands[0]);
      Term before = symbolOf(assignedBy(part));
      if (!before)
        return;
      Term after = part.operands[0]->kind != Expr::Kind::Variable ? nullptr
                   : part.kind == Expr::Kind::Assign ? valueOf(*part.operands[1], nullptr)
                                                     : valueOf(*part.operands[2], &part);
      Term step = after && after->sort == before->sort
                      ? terms.subtract(positionOf(context, after), positionOf(context, before))
                      : nullptr;
      Steps &found = steps[assignedBy(part)];
      if (!step || varies(step))
        found.hasOthers = true;
      else if (!llvm::is_contained(found.known, step))
        found.known.push_back(step);
      if (after)
        computed.insert(assignedBy(part));
    };
    for (const Expr *part : {text.condition, text.step})
      if (part)
        ir::walk(*part, note);
    for (const ir::Stmt *statement : text.body)
      ir::walk(*statement, [](const ir::Stmt &) {}, note);
  }

  /// Null unless all its assignments add the same.
  Term stepOf(const Counter &counter) {
    const Steps &found = steps[counter.variable];
    return !found.hasOthers && found.known.size() == 1 ? found.known.front() : nullptr;
  }

  Term distanceMoved(const Counter &counter) {
    return terms.subtract(positionOf(context, counter.symbol), positionOf(context, counter.first));
  }

  void guessMovement(Counter &counter) {
    const ir::Type *type = counter.variable->type;
    if (!isCountable(type) || (isPointer(type) && !computed.contains(counter.variable)))
      return guess(terms.equal(counter.symbol, counter.first));
    Term zero = terms.integer(0);
    const Steps &found = steps[counter.variable];
    const auto always = [&](bool isUp) {
      return !found.hasOthers && llvm::all_of(found.known, [&](Term step) {
        return (isUp ? terms.less(zero, step) : terms.less(step, zero))->is(Op::True);
      });
    };
    if (!always(false))
      guess(terms.lessEqual(zero, distanceMoved(counter)));
    if (!always(true))
      guess(terms.lessEqual(distanceMoved(counter), zero));
    Term step = stepOf(counter);
    if (step && step->is(Op::Number) && step != zero)
      counter.stride = always(true) ? step : terms.subtract(zero, step);
    else if (isPointer(type))
      counter.stride = context.sizeOf(type->pointee());
    if (counter.stride == zero || (counter.stride == terms.integer(1) && !isPointer(type)))
      counter.stride = nullptr;
  }

  /// Of two variables that move by constants, one has taken at least as many steps as the other.
  void guessRatios() {
    std::vector<std::pair<Term, Term>> movers;
    for (const Counter &counter : result.counters)
      if (Term step = stepOf(counter); step && step->is(Op::Number) && movers.size() < mostPaired)
        movers.emplace_back(distanceMoved(counter), step);
    for (const auto &[one, oneStep] : movers)
      for (const auto &[other, otherStep] : movers)
        if (one != other)
          guess(terms.lessEqual(terms.multiply(otherStep, one), terms.multiply(oneStep, other)));
  }

  /// From an `if` that leaves the loop, or goes round again.
  void guessBounds(const ir::Stmt &statement) {
    if (const auto *block = std::get_if<ir::Block>(&statement.node))
      for (const ir::Stmt *part : block->statements)
        guessBounds(*part);
    const auto *choice = std::get_if<ir::If>(&statement.node);
    if (!choice)
      return;
    if (endsIn<ir::Break, ir::Return, ir::Goto>(choice->whenTrue))
      guessBounds(*choice->condition, false);
    if (endsIn<ir::Goto, ir::Continue>(choice->whenTrue) ||
        endsIn<ir::Break, ir::Return, ir::Goto>(choice->whenFalse))
      guessBounds(*choice->condition, true);
  }

  /// The loop goes on where the condition has the value `goesOn`.
  void guessBounds(const Expr &condition, bool goesOn) {
    if (condition.kind == Expr::Kind::Unary && condition.op == Operator::Not)
      return guessBounds(*condition.operands[0], !goesOn);
    if (condition.kind == Expr::Kind::Convert) {
      const Expr &operand = *condition.operands[0];
      if (operand.type->is(TypeKind::Bool) || operand.kind == Expr::Kind::Convert)
        guessBounds(operand, goesOn);
      else if (Term value = valueOf(operand, nullptr); value && value->isInt() && goesOn)
        guessApart(value);
      return;
    }
    if (condition.kind != Expr::Kind::Binary)
      return;
    if (condition.op == Operator::And || condition.op == Operator::Or) {
      for (const Expr *operand : condition.operands)
        guessBounds(*operand, goesOn);
      return;
    }
    mayRead = true;
    Term left = valueOf(*condition.operands[0], nullptr);
    Term right = left ? valueOf(*condition.operands[1], nullptr) : nullptr;
    if (!right)
      return;
    Term gap = terms.subtract(positionOf(context, right), positionOf(context, left));
    Term one = terms.integer(1);
    // `a <= b` is `a < b + 1`, and `!(0 < gap)` is `0 < 1 - gap`.
    const auto positive = [&](Term value) {
      guessPositive(goesOn ? value : terms.subtract(one, value));
    };
    switch (condition.op) {
    case Operator::Less: return positive(gap);
    case Operator::LessEqual: return positive(terms.add(gap, one));
    case Operator::Greater: return positive(terms.scale(-1, gap));
    case Operator::GreaterEqual: return positive(terms.subtract(one, gap));
    case Operator::NotEqual: return goesOn ? guessApart(gap) : void();
    case Operator::Equal: return goesOn ? void() : guessApart(gap);
    default: return;
    }
  }

  /// A loop that looks at a string's characters is likely to stop at its NUL.
  void guessWithinString(const Expr &pointer) {
    mayRead = false;
    Term address = valueOf(pointer, nullptr);
    if (!address || !varies(address))
      return;
    Term origin = context.pointers.split(result.at(result.valuesIn(entry), address)).base;
    for (const Chunk &chunk : entry.heap)
      if (chunk.shape.predicate == stringShape(context).predicate &&
          context.areEqual(entry, context.pointers.split(chunk.address()).base, origin)) {
        Term index =
            terms.subtract(positionOf(context, address), positionOf(context, chunk.address()));
        Term left = terms.subtract(context.lists.length(chunk.value()), index);
        guess(terms.lessEqual(terms.integer(0), left));
        result.measures.push_back(left);
      }
  }

  void guessApart(Term gap) {
    for (Term side : {gap, terms.scale(-1, gap)})
      if (!terms.less(fallOf(side), terms.integer(0))->is(Op::True))
        guessPositive(side);
  }

  /// By how much the known steps lower the value.
  Term fallOf(Term value) {
    TermList moved;
    for (const Counter &counter : result.counters) {
      Term step = stepOf(counter);
      moved.push_back(!step                     ? counter.symbol
                      : counter.symbol->isInt() ? terms.add(counter.symbol, step)
                                                : context.pointers.add(counter.symbol, step));
    }
    return terms.subtract(value, result.at(moved, value));
  }

  /// The loop goes on while `gap` is positive, so it overshoots by less than one step.
  void guessPositive(Term gap) {
    if (!varies(gap) || comparisons++ >= mostComparisons)
      return;
    result.measures.push_back(gap);
    Term one = terms.integer(1);
    if (!text.testsFirst)
      guessAtLeast(gap, one);
    guessAtLeast(gap, terms.integer(0));
    if (Term fall = fallOf(gap); !varies(fall) && !terms.lessEqual(fall, one)->is(Op::True))
      guessAtLeast(gap, terms.subtract(one, fall));
  }

  /// A loop may start beyond its bound, but then goes no further.
  void guessAtLeast(Term value, Term bound) {
    const TermList first = result.valuesIn(entry);
    Term fact = terms.lessEqual(bound, value);
    if (context.escalate([&] { return context.holds(entry, result.at(first, fact)); },
                         prover::Effort::Deep))
      guess(fact);
    else
      guess(terms.disjunction({fact, terms.lessEqual(result.at(first, value), value)}));
  }

  void guess(Term fact) {
    if (!llvm::is_contained(result.facts, fact))
      result.facts.push_back(fact);
  }

  [[nodiscard]] Term symbolOf(const ir::Variable *variable) const {
    for (const Counter &counter : result.counters)
      if (counter.variable == variable)
        return counter.symbol;
    return nullptr;
  }

  [[nodiscard]] bool varies(Term term) const {
    const std::vector<Term> parts = prover::subtermsOf(term);
    return llvm::any_of(result.counters, [&](const Counter &counter) {
      return llvm::is_contained(parts, counter.symbol);
    });
  }

  /// Of an integer or a pointer, in the counters' symbols. Null if it is not that simple.
  Term valueOf(const Expr &expression, const Expr *update) {
    if (!isCountable(expression.type))
      return nullptr;
    if (const ir::Variable *variable = plainVariable(&expression))
      return assigned.contains(variable) ? symbolOf(variable) : entry.frame.values.lookup(variable);
    switch (expression.kind) {
    case Expr::Kind::Number: return number(context, expression);
    case Expr::Kind::OldValue: return update ? symbolOf(assignedBy(*update)) : nullptr;
    case Expr::Kind::RightSide: return update ? valueOf(*update->operands[1], nullptr) : nullptr;
    case Expr::Kind::Update:
      if (expression.operands[0]->kind != Expr::Kind::Variable)
        return nullptr;
      return expression.flag ? symbolOf(assignedBy(expression))
                             : valueOf(*expression.operands[2], &expression);
    case Expr::Kind::Convert:
      return isPointer(expression.type) == isPointer(expression.operands[0]->type)
                 ? valueOf(*expression.operands[0], update)
                 : nullptr;
    case Expr::Kind::Unary:
    case Expr::Kind::Binary:
    case Expr::Kind::PointerAdd:
    case Expr::Kind::PointerDistance: {
      TermList operands;
      for (const Expr *operand : expression.operands)
        operands.push_back(valueOf(*operand, update));
      return llvm::is_contained(operands, nullptr) ? nullptr
                                                   : compute(context, expression, operands);
    }
    default: return mayRead && !update ? valueOnEntry(expression) : nullptr;
    }
  }

  /// For a bound such as `s->size`.
  Term valueOnEntry(const Expr &expression) {
    bool isFixed = !context.effects.of(expression).changesState();
    ir::walk(expression, [&](const Expr &part) {
      if (part.variable && !part.variable->isGlobal)
        isFixed &= !assigned.contains(part.variable) && entry.frame.values.contains(part.variable);
    });
    const auto values = isFixed
                            ? context.attempt([&] { return evaluate(context, entry, expression); })
                            : std::nullopt;
    if (!values || values->size() != 1)
      return nullptr;
    entry.path = values->front().state.path;
    return values->front().value;
  }

  Counters &result;
  Context &context;
  prover::Terms &terms;
  State &entry;
  const LoopText &text;
  const Variables &assigned;
  llvm::DenseMap<const ir::Variable *, Steps> steps;
  /// Those that are given the result of some arithmetic, unlike a pointer that walks a list.
  Variables computed;
  /// The pointers through which it gets at characters.
  llvm::SmallVector<const Expr *, 4> characterReads;
  unsigned comparisons = 0;
  bool mayRead = false;
};

Counters::Counters(Context &context, State &entry, const LoopText &text, const Variables &assigned)
    : context(context) {
  Guesser(*this, entry, text, assigned).run();
  const TermList first = valuesIn(entry);
  llvm::erase_if(facts, [&](Term fact) { return !isProved(entry, at(first, fact)); });
}

TermList Counters::valuesIn(const State &state) const {
  TermList values;
  for (const Counter &counter : counters) {
    Term value = state.frame.values.lookup(counter.variable);
    values.push_back(value ? value : context.terms.fresh("_", counter.symbol->sort));
  }
  return values;
}

Term Counters::at(llvm::ArrayRef<Term> values, Term guess) {
  TermList symbols;
  for (const Counter &counter : counters)
    symbols.push_back(counter.symbol);
  return context.terms.substitute(guess, symbols, values);
}

Term Counters::keepsStride(const Counter &counter) {
  prover::Terms &terms = context.terms;
  Term moved =
      terms.subtract(positionOf(context, counter.symbol), positionOf(context, counter.first));
  Term isMultiple = terms.equal(terms.modulo(moved, counter.stride), terms.integer(0));
  if (counter.symbol->isInt())
    return isMultiple;
  return terms.conjunction({isMultiple, terms.equal(context.pointers.provenance(counter.symbol),
                                                    context.pointers.provenance(counter.first))});
}

/// Most wrong guesses are plainly wrong, and not worth a question to Z3.
bool Counters::isProved(const State &state, Term fact) {
  const auto holds = [&] {
    return fact->is(Op::False) ? context.isDead(state) : context.holds(state, fact);
  };
  return context.escalate(holds, prover::Effort::Deep) ||
         (!context.holds(state, context.terms.negation(fact)) && context.escalate(holds));
}

void Counters::assumeIn(State &start) {
  prover::Terms &terms = context.terms;
  for (const Counter &counter : counters) {
    if (!counter.stride)
      continue;
    Term moved = terms.multiply(counter.stride, terms.fresh("_", terms.intSort()));
    Term value = counter.first->isInt() ? terms.add(counter.first, moved)
                                        : context.pointers.add(counter.first, moved);
    start.frame.values.set(counter.variable, value);
    if (!counter.variable->isGhost)
      assumeLimits(context, start, value, counter.variable->type);
  }
  startValues = valuesIn(start);
  for (Term fact : facts)
    context.assume(start, at(startValues, fact));
}

bool Counters::surviveIn(const State &end) {
  const TermList values = valuesIn(end);
  const size_t before = facts.size();
  llvm::erase_if(facts, [&](Term fact) { return !isProved(end, at(values, fact)); });
  bool all = facts.size() == before;
  for (Counter &counter : counters)
    if (counter.stride && !isProved(end, at(values, keepsStride(counter)))) {
      counter.stride = nullptr;
      all = false;
    }
  return all;
}

bool Counters::measureFallsIn(const State &end) {
  const TermList values = valuesIn(end);
  llvm::erase_if(measures, [&](Term measure) {
    return !isProved(end, decreases(context, at(startValues, measure), at(values, measure)));
  });
  return hasMeasure();
}

} // namespace geist::engine
