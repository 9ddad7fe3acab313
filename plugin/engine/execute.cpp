#include "engine/execute.h"

#include "engine/action.h"
#include "engine/boxes.h"
#include "engine/closures.h"
#include "engine/conformance.h"
#include "engine/evaluate.h"
#include "engine/explain.h"
#include "engine/ghost.h"
#include "engine/join.h"
#include "engine/jump_in.h"
#include "engine/loop.h"
#include "engine/openings.h"
#include "engine/predicates.h"
#include "engine/pure.h"
#include "engine/struct_copy.h"
#include "engine/trace.h"
#include "engine/variables.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using JumpKind = Jump::Kind;

/// Newest first.
void forEachDeclared(Statements statements, llvm::function_ref<void(const ir::Variable &)> visit) {
  for (const ir::Stmt *statement : llvm::reverse(statements))
    if (const auto *declaration = std::get_if<ir::Declare>(&statement->node))
      visit(*declaration->variable);
    else if (statement->isGhost)
      forEachDeclared(ir::enclosedBy(*statement), visit);
}

Exits leaveBlock(Context &context, Exits exits, const ir::Block &block) {
  if (context.options.traces && block.end.first.isValid())
    for (auto &[state, jump] : exits)
      if (jump.is(JumpKind::None))
        recordStep(context, state, block.end);
  return leaveScope(context, std::move(exits), block.statements, block.end);
}

/// One rule for each kind of statement.
class Executor {
public:
  Executor(Context &context, State &state, const ir::Stmt &statement)
      : context(context), state(state), statement(statement) {}

  Exits operator()(const ir::Block &block) {
    return leaveBlock(context, executeSequence(context, std::move(state), block.statements), block);
  }

  Exits operator()(const ir::Declare &declaration) {
    if (auto copied = copyPartlyInitialized(context, state, declaration))
      return goOn(std::move(*copied));
    return goOn(
        declareLocal(context, std::move(state), *declaration.variable, declaration.initializer));
  }

  Exits operator()(const ir::Evaluate &node) {
    if (auto copied = copyPartlyInitialized(context, state, node))
      return goOn(std::move(*copied));
    Results<Term> values = evaluate(context, std::move(state), *node.expression);
    // The one use of a fixpoint call as a statement is to set off the lemmas that it triggers.
    if (node.expression->kind == ir::Expr::Kind::Apply)
      for (auto &[next, value] : values)
        context.assume(next, context.terms.equal(context.terms.fresh("_", value->sort), value));
    return goOn(statesOf(std::move(values)));
  }

  Exits operator()(const ir::If &node) {
    return then(decide(context, std::move(state), *node.condition), [&](State side, bool isTrue) {
      const ir::Stmt *chosen = isTrue ? node.whenTrue : node.whenFalse;
      return chosen ? execute(context, std::move(side), *chosen) : just(std::move(side), Jump());
    });
  }

  Exits operator()(const ir::Loop & /*loop*/) {
    return executeLoop(context, std::move(state), statement);
  }
  Exits operator()(const ir::Label & /*label*/) { return just(std::move(state), Jump()); }
  /// It concerns the statements that follow, so their sequence applies it.
  Exits operator()(const ir::LabelInvariant & /*node*/) { return just(std::move(state), Jump()); }

  Exits operator()(const ir::Switch &node) {
    Exits exits =
        then(evaluate(context, std::move(state), *node.value),
             [&](State next, Term value) { return dispatch(std::move(next), node, value); });
    return catchBreaks(leaveBlock(context, std::move(exits), std::get<ir::Block>(node.body->node)));
  }

  Exits operator()(const ir::MatchStmt &node) {
    return catchBreaks(then(evaluate(context, std::move(state), *node.value), [&](const State &next,
                                                                                  Term value) {
      return forEachCase(context, next, value, node.cases, [&](State side, const ir::Stmt &body) {
        return execute(context, std::move(side), body);
      });
    }));
  }

  Exits operator()(const ir::Break & /*jump*/) {
    return just(std::move(state), Jump{JumpKind::Break, &statement});
  }
  Exits operator()(const ir::Continue & /*jump*/) {
    return just(std::move(state), Jump{JumpKind::Continue, &statement});
  }
  Exits operator()(const ir::Goto & /*jump*/) {
    return just(std::move(state), Jump{JumpKind::Goto, &statement});
  }

  Exits operator()(const ir::Return &node) {
    Results<Term> values = node.value ? evaluate(context, std::move(state), *node.value)
                                      : just(std::move(state), Term());
    return then(std::move(values), [&](State next, Term value) {
      if (value)
        bind(context, context.running().contract->result, value, next.frame);
      return withValue(executeStraight(context, std::move(next), node.epilogue),
                       Jump{JumpKind::Return, &statement, value});
    });
  }

  Exits operator()(const ir::Open &node) {
    return goOn(executeOpen(context, std::move(state), node, statement.range));
  }
  Exits operator()(const ir::Close &node) {
    return goOn(executeClose(context, std::move(state), node, statement.range));
  }
  Exits operator()(const ir::ProveConformance &node) {
    return goOn(proveConformance(context, std::move(state), node));
  }

  Exits operator()(const ir::LocalDeclarations &node) {
    return goOn(declareLocals(context, std::move(state), node));
  }

  Exits operator()(const ir::ProduceClosure &node) {
    return produceClosure(context, std::move(state), node, statement.range);
  }

  Exits operator()(const ir::DuplicateClosure &node) {
    return goOn(duplicateClosure(context, std::move(state), node, statement.range));
  }

  Exits operator()(const ir::CreateBox &node) {
    return goOn(createBox(context, std::move(state), node, statement.range));
  }

  Exits operator()(const ir::DisposeBox &node) {
    return goOn(disposeBox(context, std::move(state), node, statement.range));
  }

  Exits operator()(const ir::PerformAction &node) {
    return performAction(context, std::move(state), node, statement.range);
  }

  Exits operator()(const ir::Atomically &node) {
    return executeAtomically(context, std::move(state), node, statement.range);
  }

  Exits operator()(const ir::TakeStep &node) {
    return goOn(context.progress.takeStep(std::move(state), node));
  }

  Exits operator()(const ir::ClientUpdate & /*update*/) { llvm_unreachable("its call runs it"); }

  Exits operator()(const ir::UnsupportedStmt &node) {
    context.fail(state, [&] { return unsupported(statement.range, node.construct); });
    return {};
  }

  template <class GhostStatement> Exits operator()(const GhostStatement &node) {
    return goOn(executeGhost(context, std::move(state), node, statement.range));
  }

private:
  static Exits catchBreaks(Exits exits) {
    for (auto &[next, jump] : exits)
      if (jump.is(JumpKind::Break))
        jump = {};
    return exits;
  }

  Exits dispatch(State start, const ir::Switch &node, Term value) {
    const Statements body = std::get<ir::Block>(node.body->node).statements;
    Exits exits;
    const auto enter = [&](State side, const ir::Stmt *label) {
      context.record(side, {Event::Kind::Remark, (label ? label : &statement)->range, nullptr,
                            label ? "in this case" : "when no case matches"});
      if (!label)
        exits.push_back({std::move(side), {}});
      else if (indexAround(body, label) < body.size())
        append(exits, executeSequenceFrom(context, std::move(side), body, label));
      else
        context.fail(side, [&] {
          return unsupported(label->range, "a jump into a loop or into a ghost block");
        });
    };
    const ir::Stmt *fallback = nullptr;
    States unmatched = just(std::move(start));
    for (const ir::Switch::Target &target : node.targets) {
      if (!target.value) {
        fallback = target.label;
        continue;
      }
      unmatched = then(std::move(unmatched), [&](State next) {
        prover::Terms &terms = context.terms;
        Term first = valueOf(context, *target.value, next.frame);
        Term matches =
            target.last ? terms.conjunction(
                              {terms.lessEqual(first, value),
                               terms.lessEqual(value, valueOf(context, *target.last, next.frame))})
                        : terms.equal(value, first);
        States others;
        for (auto &[side, isMatch] : context.branch(std::move(next), matches))
          if (isMatch)
            enter(std::move(side), target.label);
          else
            others.push_back(std::move(side));
        return others;
      });
    }
    for (State &side : unmatched)
      enter(std::move(side), fallback);
    return exits;
  }

  Context &context;
  State &state;
  const ir::Stmt &statement;
};

/// A loop's rule would miss a path that left its head, and compilers differ on a `break` there.
bool mayBeEscaped(const ir::Stmt &statement) {
  return std::holds_alternative<ir::Declare>(statement.node) ||
         std::holds_alternative<ir::Evaluate>(statement.node) ||
         std::holds_alternative<ir::If>(statement.node) ||
         std::holds_alternative<ir::Return>(statement.node);
}

States withoutJumps(Context &context, Exits exits, const char *construct) {
  return then(std::move(exits), [&](State state, const Jump &jump) -> States {
    if (jump.is(JumpKind::None))
      return just(std::move(state));
    context.fail(state, [&] { return unsupported(jump.source->range, construct); });
    return {};
  });
}

} // namespace

Exits execute(Context &context, State state, const ir::Stmt &statement) {
  if (context.isStopped() || state.isCutOff() || !context.spend())
    return {};
  if (context.options.deadCode && !context.progress.reached.contains(&statement) &&
      !context.escalate([&] { return context.isDead(state); }))
    context.progress.reached.insert(&statement);
  const llvm::SaveAndRestore current(context.progress.statement, &statement);
  if (context.options.traces && !std::holds_alternative<ir::Block>(statement.node))
    recordStep(context, state, statement.range);
  const Origin fork{state.path, state.history, state.regions};
  Exits escaped;
  const llvm::SaveAndRestore escapes(context.progress.escapes,
                                     mayBeEscaped(statement) ? &escaped : nullptr);
  Exits exits = std::visit(Executor(context, state, statement), statement.node);
  // An object whose initializer jumps has got no chunks.
  if (const auto *declaration = std::get_if<ir::Declare>(&statement.node))
    for (auto &[next, jump] : escaped)
      next.frame.values.set(declaration->variable, nullptr);
  append(exits, std::move(escaped));
  llvm::erase_if(exits, [](const With<Jump> &exit) { return exit.state.isCutOff(); });
  joinPaths(context, exits, statement, fork);
  return exits;
}

Exits leaveScope(Context &context, Exits exits, Statements statements, Range end) {
  exits = releaseLocals(context, std::move(exits), statements, end);
  forEachDeclared(statements, [&](const ir::Variable &variable) {
    for (auto &[state, jump] : exits)
      state.frame.values.set(&variable, nullptr);
  });
  return exits;
}

Exits releaseLocals(Context &context, Exits exits, Statements statements, Range end) {
  forEachDeclared(statements, [&](const ir::Variable &variable) {
    if (variable.livesInMemory)
      exits = then(std::move(exits), [&](State state, const Jump &jump) {
        return withValue(releaseLocal(context, std::move(state), variable,
                                      jump.source ? jump.source->range : end,
                                      jump.is(Jump::Kind::Return) ? Range() : end),
                         jump);
      });
  });
  return exits;
}

States executeStraight(Context &context, State state, Statements statements) {
  return withoutJumps(context, executeSequence(context, std::move(state), statements),
                      "a jump from here");
}

Results<Term> evaluateStatements(Context &context, State state, const ir::Expr &expression) {
  const auto &block = std::get<ir::Block>(expression.statements->node);
  context.progress.reached.insert(expression.statements);
  Exits exits = executeSequence(context, std::move(state), block.statements);
  Exits escaped;
  Exits *outer = context.progress.escapes;
  const llvm::SaveAndRestore escapes(context.progress.escapes, outer ? &escaped : nullptr);
  if (outer)
    exits = then(std::move(exits), [&](State next, const Jump &jump) {
      Exits exit = just(std::move(next), jump);
      if (jump.is(JumpKind::None))
        return exit;
      append(escaped, std::move(exit));
      return Exits();
    });
  States states = withoutJumps(context, std::move(exits),
                               "a jump out of the head of a loop or 'switch', or out of one of "
                               "several operands with side effects");
  Results<Term> results = then(std::move(states), [&](State next) {
    Results<Term> values = expression.operands.empty()
                               ? just(std::move(next), context.terms.boolean(true))
                               : evaluate(context, std::move(next), *expression.operands[0]);
    return then(std::move(values), [&](State last, Term value) {
      return withValue(statesOf(leaveBlock(context, just(std::move(last), Jump()), block)), value);
    });
  });
  if (outer)
    append(*outer, leaveBlock(context, std::move(escaped), block));
  return results;
}

} // namespace geist::engine
