#include "engine/inference.h"

#include "engine/predicates.h"
#include "engine/pure.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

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

class Inference {
public:
  Inference(Context &context, const Demand &demand) : context(context), demand(demand) {}

  struct Goal {
    State state;
    llvm::SmallVector<const ir::Assertion *, 8> pending; ///< The next is last.
    llvm::SmallVector<const ir::Assertion *, 2> waiting = {};
    /// The conditions of the sides that were taken before they could be decided.
    llvm::SmallVector<std::pair<const Expr *, bool>, 2> guesses = {};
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
      if (choice && !isDetermined(context, *choice->condition, goal.state.frame))
        append(done, guess(goal, *choice));
      else
        append(goals, step(std::move(goal), part));
    }
    return done;
  }

private:
  std::vector<Goal> step(Goal goal, const ir::Assertion &part) {
    Frame &frame = goal.state.frame;
    const auto next = [&](State state, const ir::Assertion *more = nullptr) {
      Goal following{std::move(state), goal.pending, goal.waiting, goal.guesses};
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
    return then(consume(context, std::move(goal.state), part, demand),
                [&](State rest) { return next(std::move(rest)); });
  }

  /// A side with chunks comes first, since the other would leave them behind.
  States guess(const Goal &goal, const ir::Choice &choice) {
    const bool first = !ir::isPure(*choice.whenTrue) || ir::isPure(*choice.whenFalse);
    for (const bool isTrue : {first, !first}) {
      if (context.progress.unfolding.stepsLeft == 0)
        break;
      --context.progress.unfolding.stepsLeft;
      Goal side = goal;
      side.pending.push_back(isTrue ? choice.whenTrue : choice.whenFalse);
      side.guesses.emplace_back(choice.condition, isTrue);
      if (auto done = context.attempt([&] { return run(std::move(side)); }))
        return std::move(*done);
    }
    context.fail(goal.state, Kind::Close, demand.site, "neither side can be closed");
    return {};
  }

  States finish(Goal goal) {
    Frame &frame = goal.state.frame;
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

using Predicates = llvm::SmallSetVector<const ir::Predicate *, 8>;

/// The predicates without parameters that the program's contracts pass as values, as they do a
/// lock's invariant.
Predicates passedPredicates(const ir::Program &program) {
  Predicates passed;
  Predicates used;
  const auto visit = [&](const ir::Assertion &part) {
    const auto *instance = std::get_if<ir::Instance>(&part.node);
    if (!instance)
      return;
    if (instance->predicate->predicate)
      used.insert(instance->predicate->predicate);
    for (const ir::Pattern &argument : instance->arguments)
      if (const ir::Predicate *value = argument.value ? argument.value->predicate : nullptr;
          value && !value->isFamily && !value->site && value->typeParameters.empty() &&
          value->indices.size() <= 1 && !value->bodies.empty() &&
          value->bodies.front().parameters.empty())
        passed.insert(value);
  };
  for (const ir::Function *function : program.functions)
    if (function->contract && !function->isLibrary && !function->isBroken)
      for (const ir::Assertion *assertion :
           {function->contract->precondition, function->contract->postcondition})
        if (assertion)
          ir::walk(*assertion, visit);
  for (size_t i = 0; i < used.size(); ++i)
    for (const ir::PredicateBody &body : used[i]->bodies)
      if (body.assertion)
        ir::walk(*body.assertion, visit);
  return passed;
}

/// The one such predicate, applied to a variable in scope, that could be closed now. Or else null.
Term soleInvariant(Context &context, const State &state, Sort sort) {
  llvm::SmallSetVector<Term, 4> candidates;
  for (const ir::Predicate *predicate : passedPredicates(context.program)) {
    if (predicate->indices.empty()) {
      candidates.insert(context.vocabulary.predicate(*predicate));
      continue;
    }
    const Store &scope = context.namingFrame(state).values;
    const ir::Type *wanted = predicate->indices.front();
    if (!wanted->is(ir::Type::Kind::Pointer))
      continue;
    for (const ir::Variable *variable : scope.differences(Store()))
      if (variable->type == (variable->livesInMemory ? wanted->pointee() : wanted))
        candidates.insert(context.vocabulary.predicate(*predicate, {}, {scope.lookup(variable)}));
  }
  Term sole = nullptr;
  for (Term candidate : candidates) {
    const Request request =
        Request{Shape::ofPredicate(candidate, std::nullopt), {}}.exactly(context.terms.real(1));
    if (context.attempt([&] { return locate(context, state, request, nullptr); }) &&
        std::exchange(sole, candidate))
      return nullptr;
  }
  Term value = sole ? context.vocabulary.asValue(sole, sort) : nullptr;
  return value && value->sort == sort ? value : nullptr;
}

bool mentions(const ir::Pattern &pattern, const ir::Variable *variable) {
  bool found = false;
  if (pattern.value)
    ir::walk(*pattern.value, [&](const Expr &part) { found = found || part.variable == variable; });
  return found || llvm::any_of(pattern.fields,
                               [&](const ir::Pattern &field) { return mentions(field, variable); });
}

/// Whether a chunk or a condition of the body might tell the variable.
bool mayTell(const ir::Assertion &body, const ir::Variable *variable) {
  bool found = false;
  ir::walk(body, [&](const ir::Assertion &part) {
    if (const auto *instance = std::get_if<ir::Instance>(&part.node))
      for (const ir::Pattern &argument : instance->arguments)
        found = found || mentions(argument, variable);
    else if (const auto *pointsTo = std::get_if<ir::PointsTo>(&part.node))
      found = found || mentions(pointsTo->value, variable);
    else if (const auto *fact = std::get_if<ir::Fact>(&part.node))
      ir::walk(*fact->condition,
               [&](const Expr &use) { found = found || use.variable == variable; });
  });
  return found;
}

} // namespace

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

void suggestArguments(Context &context, const State &state, Request &request) {
  Term predicate = request.shape.predicate;
  const ir::PredicateBody &body = *bodyOf(context, predicate);
  for (auto [parameter, sort, argument] :
       llvm::zip(body.parameters, predicate->sort->arguments, request.arguments)) {
    if (argument || mayTell(*body.assertion, parameter))
      continue;
    if (!body.functions.empty() && Vocabulary::isAny(sort))
      argument = context.terms.fresh(parameter->name, sort);
    else if (request.arguments.size() == 1 && Vocabulary::isPredicate(sort) &&
             ir::isPure(*body.assertion))
      argument = soleInvariant(context, state, sort);
  }
}

} // namespace geist::engine
