#include "engine/inference.h"

#include "engine/pure.h"
#include "engine/unfolding.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using ir::Expr;

bool isUnknown(const ir::Variable *variable, const Frame &frame) {
  return variable && variable->isGhost && !variable->isGlobal && !frame.values.contains(variable);
}

/// For an expression that is an unknown plus or minus something known.
void solveLinear(Context &context, const Expr &expression, Term value, Frame &frame) {
  prover::Terms &terms = context.terms;
  const ir::Variable *unknown = nullptr;
  ir::walk(expression, [&](const Expr &part) {
    if (isUnknown(part.variable, frame))
      unknown = part.variable;
  });
  if (!unknown || context.vocabulary.knownSort(unknown->type, frame.types) != terms.intSort())
    return;
  Frame trial = frame;
  trial.values.set(unknown, terms.integer(0));
  if (!isDetermined(context, expression, trial))
    return;
  Term offset = valueOf(context, expression, trial);
  if (!offset->isInt())
    return;
  trial.values.set(unknown, terms.integer(1));
  Term slope = terms.subtract(valueOf(context, expression, trial), offset);
  if (slope == terms.integer(1) || slope == terms.integer(-1))
    bind(context, unknown, terms.multiply(slope, terms.subtract(value, offset)), frame);
}

void solve(Context &context, const Expr &expression, Term value, Frame &frame) {
  if (isDetermined(context, expression, frame))
    return;
  if (const ir::Variable *alone = plainVariable(&expression)) {
    if (isUnknown(alone, frame) && context.vocabulary.unify(alone->type, value->sort, frame.types))
      bind(context, alone, value, frame);
  } else if (value->isInt()) {
    solveLinear(context, expression, value, frame);
  } else if (expression.kind == Expr::Kind::Apply && expression.pure->constructs &&
             value->sort->key == expression.pure->constructs) {
    const prover::Symbol *constructor =
        context.vocabulary.pure(*expression.pure, value->sort->arguments);
    for (auto [operand, selector] : llvm::zip(expression.operands, constructor->selectors))
      solve(context, *operand, context.terms.apply(selector, {value}), frame);
  } else if (expression.kind == Expr::Kind::PredicateValue &&
             Vocabulary::isPredicate(value->sort)) {
    Term predicate = context.vocabulary.asPredicate(value);
    if (context.vocabulary.predicateOf(predicate) == expression.predicate)
      for (auto [operand, index] : llvm::zip(expression.operands, predicate->operands))
        solve(context, *operand, index, frame);
  }
}

void solveEquations(Context &context, const Expr &condition, Frame &frame) {
  if (condition.kind != Expr::Kind::Binary)
    return;
  for (const size_t side : {0, 1})
    if (condition.op == ir::Operator::And)
      solveEquations(context, *condition.operands[side], frame);
    else if (condition.op == ir::Operator::Equal &&
             !isDetermined(context, *condition.operands[side], frame) &&
             isDetermined(context, *condition.operands[1 - side], frame))
      solve(context, *condition.operands[side],
            valueOf(context, *condition.operands[1 - side], frame), frame);
}

/// The unknowns in a chunk's arguments, by whether the chunk could tell them.
class Unknowns {
public:
  explicit Unknowns(const Frame &frame) : frame(frame) {}

  /// Whether the chunk has an unknown only in a call, as `l` in `top(l)`, and may be taken later.
  /// One with a `?x` may not: what follows would guess `x`, and nothing would check the guess.
  bool mustWait(const ir::Assertion &part) {
    if (const auto *instance = std::get_if<ir::Instance>(&part.node)) {
      add(*instance->predicate, false);
      if (instance->fraction)
        add(*instance->fraction);
      for (const ir::Pattern &argument : instance->arguments)
        add(argument);
    } else if (const auto *pointsTo = std::get_if<ir::PointsTo>(&part.node)) {
      add(*pointsTo->place, false);
      if (pointsTo->fraction)
        add(*pointsTo->fraction);
      add(pointsTo->value);
    }
    return !binds && llvm::any_of(hidden, [&](const ir::Variable *variable) {
      return !llvm::is_contained(exposed, variable);
    });
  }

private:
  void add(const ir::Pattern &pattern) {
    binds = binds || pattern.kind == ir::Pattern::Kind::Bind;
    if (pattern.value)
      add(*pattern.value, false);
    for (const ir::Pattern &field : pattern.fields)
      add(field);
  }

  void add(const Expr &expression, bool isInCall) {
    binds = binds || expression.kind == Expr::Kind::Omitted;
    if (isUnknown(expression.variable, frame))
      (isInCall ? hidden : exposed).push_back(expression.variable);
    for (const Expr *operand : expression.operands)
      add(*operand,
          isInCall || (expression.kind == Expr::Kind::Apply && !expression.pure->constructs));
  }

  const Frame &frame;
  llvm::SmallVector<const ir::Variable *, 4> hidden;
  llvm::SmallVector<const ir::Variable *, 4> exposed;
  bool binds = false;
};

class Inference {
public:
  Inference(Context &context, const Demand &demand) : context(context), demand(demand) {}

  struct Goal {
    State state;
    llvm::SmallVector<const ir::Assertion *, 8> pending; ///< The next is last.
    llvm::SmallVector<const ir::Assertion *, 2> waiting = {};
    /// The conditions of the sides that were taken before they could be decided.
    llvm::SmallVector<std::pair<const Expr *, bool>, 2> guesses = {};
    /// The unknowns that were switched on, and the cases that were taken.
    llvm::SmallVector<std::pair<const ir::Variable *, const ir::Case<ir::Assertion> *>, 1> cases =
        {};
    /// The chunks that have been put last, which happens once to each.
    llvm::SmallVector<const ir::Assertion *, 2> postponed = {};
  };

  States run(Goal first) {
    States done;
    std::vector<Goal> goals = just(std::move(first));
    while (!goals.empty() && !context.isStopped()) {
      Goal goal = std::move(goals.back());
      goals.pop_back();
      if (goal.pending.empty()) {
        append(done, finish(std::move(goal)));
        continue;
      }
      const ir::Assertion &part = *goal.pending.pop_back_val();
      const auto *choice = std::get_if<ir::Choice>(&part.node);
      const auto *split = std::get_if<ir::CaseSplit>(&part.node);
      if (choice && !isDetermined(context, *choice->condition, goal.state.frame))
        append(done, guess(goal, *choice));
      else if (split && isUnknown(plainVariable(split->value), goal.state.frame))
        append(done, guess(goal, *split));
      else
        append(goals, step(std::move(goal), part));
    }
    return done;
  }

private:
  std::vector<Goal> step(Goal goal, const ir::Assertion &part) {
    Frame &frame = goal.state.frame;
    const auto next = [&](State state, const ir::Assertion *more = nullptr) {
      Goal following{std::move(state), goal.pending, goal.waiting,
                     goal.guesses,     goal.cases,   goal.postponed};
      if (more)
        following.pending.push_back(more);
      return just(std::move(following));
    };
    if (const auto *conjunction = std::get_if<ir::Conjunction>(&part.node)) {
      llvm::append_range(goal.pending, llvm::reverse(conjunction->parts));
      return just(std::move(goal));
    }
    if (const auto *choice = std::get_if<ir::Choice>(&part.node)) {
      Term condition = valueOf(context, *choice->condition, frame);
      return then(context.branch(std::move(goal.state), condition, choice->condition),
                  [&](State side, bool isTrue) {
                    return next(std::move(side), isTrue ? choice->whenTrue : choice->whenFalse);
                  });
    }
    if (const auto *split = std::get_if<ir::CaseSplit>(&part.node))
      return forEachCase(
          context, goal.state, valueOf(context, *split->value, frame), split->cases,
          [&](State side, const ir::Assertion &body) { return next(std::move(side), &body); });
    if (const auto *fact = std::get_if<ir::Fact>(&part.node)) {
      solveEquations(context, *fact->condition, frame);
      if (!isDetermined(context, *fact->condition, frame)) {
        goal.waiting.push_back(&part);
        return just(std::move(goal));
      }
    }
    if (!llvm::is_contained(goal.postponed, &part) && Unknowns(frame).mustWait(part)) {
      goal.postponed.push_back(&part);
      goal.pending.insert(goal.pending.begin(), &part);
      return just(std::move(goal));
    }
    return then(consume(context, std::move(goal.state), part, demand),
                [&](State rest) { return next(std::move(rest)); });
  }

  States guess(const Goal &goal, const ir::Choice &choice) {
    std::vector<Goal> sides;
    for (const bool isTrue : {true, false}) {
      Goal &side = sides.emplace_back(goal);
      side.pending.push_back(isTrue ? choice.whenTrue : choice.whenFalse);
      side.guesses.emplace_back(choice.condition, isTrue);
    }
    return firstThatCloses(goal, std::move(sides));
  }

  States guess(const Goal &goal, const ir::CaseSplit &split) {
    std::vector<Goal> sides;
    for (const ir::Case<ir::Assertion> &alternative : split.cases) {
      Goal &side = sides.emplace_back(goal);
      side.pending.push_back(alternative.body);
      side.cases.emplace_back(plainVariable(split.value), &alternative);
    }
    return firstThatCloses(goal, std::move(sides));
  }

  /// A side with chunks comes first, since another would leave them behind.
  States firstThatCloses(const Goal &goal, std::vector<Goal> sides) {
    llvm::SmallVector<Goal *, 4> order;
    for (const bool isPure : {false, true})
      for (Goal &side : sides)
        if (ir::isPure(*side.pending.back()) == isPure)
          order.push_back(&side);
    for (Goal *side : order) {
      if (context.progress.unfolding.stepsLeft == 0 || !isUnfolding(context))
        break;
      --context.progress.unfolding.stepsLeft;
      if (auto done = context.attempt([&] { return run(std::move(*side)); }))
        return std::move(*done);
    }
    context.fail(goal.state, Kind::Close, demand.site, "no case can be closed");
    return {};
  }

  /// Gives the unknown the value that the variables of its case have come to describe.
  bool construct(State &state, const ir::Variable &unknown, const ir::Case<ir::Assertion> &taken) {
    Frame &frame = state.frame;
    Sort sort = context.vocabulary.knownSort(unknown.type, frame.types);
    TermList fields;
    for (const ir::Variable *variable : taken.variables)
      fields.push_back(variable ? frame.values.lookup(variable) : nullptr);
    if (sort && !llvm::is_contained(fields, nullptr)) {
      Term value =
          context.terms.apply(context.vocabulary.pure(*taken.constructor, sort->arguments), fields);
      // Something in the case may have told the unknown already.
      Term told = frame.values.lookup(&unknown);
      if (!told)
        bind(context, &unknown, value, frame);
      if (!told || context.areEqual(state, told, value))
        return true;
    }
    context.fail(state, Kind::Close, demand.site, "the case does not tell the argument");
    return false;
  }

  States finish(Goal goal) {
    Frame &frame = goal.state.frame;
    for (const ir::Assertion *part : goal.waiting)
      solveEquations(context, *std::get<ir::Fact>(part->node).condition, frame);
    for (const auto &[unknown, taken] : llvm::reverse(goal.cases))
      if (!construct(goal.state, *unknown, *taken))
        return {};
    for (const ir::Assertion *part : goal.waiting)
      solveEquations(context, *std::get<ir::Fact>(part->node).condition, frame);
    for (const auto &[condition, isTrue] : goal.guesses) {
      // Only a flag is told by its side: `p == 0` is no reason to think that `p` is meant to be 0.
      const bool isDenial =
          condition->kind == Expr::Kind::Unary && condition->op == ir::Operator::Not;
      const Expr *flag = isDenial ? condition->operands[0] : condition;
      if (plainVariable(flag))
        solve(context, *flag, context.terms.boolean(isTrue != isDenial), frame);
      Term value = valueOf(context, *condition, frame);
      if (!context.require(goal.state, isTrue ? value : context.terms.negation(value), [&] {
            return Failure{Kind::Close, demand.site, "the wrong side was closed", {}};
          }))
        return {};
    }
    States states = just(std::move(goal.state));
    for (const ir::Assertion *part : goal.waiting)
      states = then(std::move(states),
                    [&](State state) { return consume(context, std::move(state), *part, demand); });
    return states;
  }

  Context &context;
  const Demand &demand;
};

} // namespace

bool infersArguments(const Context &context, const Demand &demand) {
  return isUnfolding(context) || (demand.kind == Kind::Close && !demand.site.first.isValid() &&
                                  context.attemptDepth() == 0);
}

States consumeInferring(Context &context, State state, const ir::Assertion &body,
                        const Demand &demand) {
  return Inference(context, demand).run({std::move(state), {&body}});
}

void solvePatterns(Context &context, const Atom &atom, const Chunk &chunk, Frame &frame) {
  for (auto [pattern, value] :
       llvm::zip(llvm::reverse(atom.patterns), llvm::reverse(chunk.arguments)))
    if (pattern->value && !plainVariable(pattern->value))
      solve(context, *pattern->value, value, frame);
}

} // namespace geist::engine
