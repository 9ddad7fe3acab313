#include "engine/loop.h"

#include "engine/evaluate.h"
#include "engine/explain.h"
#include "engine/iteration.h"
#include "engine/leaks.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using JumpKind = Jump::Kind;

bool endsIteration(const Jump &jump) {
  return jump.is(JumpKind::None) || jump.is(JumpKind::Continue);
}

/// How a jump that leaves the loop goes on after it.
Jump afterLoop(const Jump &jump) { return jump.is(JumpKind::Break) ? Jump() : jump; }

/// What the two kinds of loop share.
class LoopRule : protected Iteration {
protected:
  LoopRule(Context &context, const ir::Stmt &statement)
      : Iteration(context, std::get<ir::Loop>(statement.node).spec, {statement.range.first, {}},
                  assignedIn(statement)),
        loop(std::get<ir::Loop>(statement.node)), isGhost(statement.isGhost) {
    inferFrom({Statements(loop.body), loop.condition, loop.step, loop.testsFirst,
               loop.spec.precondition != nullptr});
  }

  Results<bool> test(State state) {
    return loop.condition ? decide(context, std::move(state), *loop.condition)
                          : just(std::move(state), true);
  }

  States step(State state) {
    return loop.step ? statesOf(evaluate(context, std::move(state), *loop.step))
                     : just(std::move(state));
  }

  const ir::Loop &loop;
  bool isGhost;
};

/// From {I && b} body {I}, follows {I * F} while (b) body {I && !b * F}.
class InvariantRule : LoopRule {
public:
  InvariantRule(Context &context, const ir::Stmt &statement) : LoopRule(context, statement) {}

  Exits run(State state) {
    if (!isAllowed(state, isGhost))
      return {};
    return underInvariant(std::move(state), [&](State start, Repeat repeat) {
      return iterate(std::move(start), repeat);
    });
  }

private:
  Exits iterate(State state, Repeat repeat) {
    const auto ifTestHolds = [&](State current, const auto &rule) {
      return then(test(std::move(current)), [&](State side, bool goesOn) {
        return goesOn ? rule(std::move(side)) : just(std::move(side), Jump());
      });
    };
    const auto runBody = [&](State start) {
      return then(execute(context, std::move(start), *loop.body), [&](State end, const Jump &jump) {
        if (!endsIteration(jump))
          return just(std::move(end), afterLoop(jump));
        return loop.testsFirst ? then(step(std::move(end)), repeat)
                               : ifTestHolds(std::move(end), repeat);
      });
    };
    return loop.testsFirst ? ifTestHolds(std::move(state), runBody) : runBody(std::move(state));
  }
};

/// Tuerk's rule: the loop is a function that calls itself last, with a contract. Whichever
/// iteration leaves the loop fixes the variables, and the first one's postcondition holds of them.
class ContractRule : LoopRule {
public:
  ContractRule(Context &context, const ir::Stmt &statement) : LoopRule(context, statement) {
    const auto *block = std::get_if<ir::Block>(&loop.body->node);
    body = block ? Statements(block->statements) : Statements(loop.body);
    end = block ? block->end : loop.body->range;
    const auto *call = llvm::find_if(body, [](const ir::Stmt *part) {
      const auto *command = std::get_if<ir::Command>(&part->node);
      return command && command->kind == ir::Command::Kind::RecursiveCall;
    });
    if (call != body.end()) {
      marker = *call;
      onWayBack = Statements(call + 1, body.end());
      body = Statements(body.begin(), call);
    }
    for (const ir::Stmt *part : onWayBack)
      assignedOnWayBack.set_union(assignedIn(*part));
  }

  Exits run(State state) {
    if (!isAllowed(state, isGhost) || !isSupported(state))
      return {};
    rememberOldValues(state);
    const auto round = [&](State any, const Frame &first, const std::vector<Chunk> &aside) {
      rememberOldValues(any);
      Exits exits = then(produce(context, std::move(any), *spec.precondition), [&](State start) {
        return then(measure(std::move(start)),
                    [&](State next, Term before) { return iterate(std::move(next), before); });
      });
      return then(std::move(exits), [&](State last, const Jump &jump) {
        llvm::erase_if(last.heap,
                       [&](const Chunk &chunk) { return !context.isDummy(chunk.fraction); });
        giveKept(last);
        putBack(last, aside);
        forget(last, assignedOnWayBack);
        last.frame = withAssigned(first, last.frame);
        return withValue(produce(context, std::move(last), *spec.postcondition), jump);
      });
    };
    return inAnyRound(std::move(state), spec.precondition, round);
  }

private:
  bool isSupported(const State &state) {
    const auto refuse = [&](Range range, const std::string &construct) {
      context.fail(state, [&] { return unsupported(range, construct); });
      return false;
    };
    for (const auto &[old, current] : spec.oldValues)
      if (current->livesInMemory)
        return refuse(head, "'" + old->name + "' for a variable that lives in memory");
    const ir::Stmt *real = nullptr;
    for (const ir::Stmt *part : onWayBack)
      ir::walk(
          *part, [&](const ir::Stmt &inner) { real = real || inner.isGhost ? real : &inner; },
          [](const ir::Expr &) {});
    return !real || refuse(real->range, "real code after 'recursive_call()'");
  }

  void rememberOldValues(State &state) {
    for (const auto &[old, current] : spec.oldValues)
      if (Term value = state.frame.values.lookup(current))
        state.frame.values.set(old, value);
      else
        state.frame.values.set(old, nullptr);
  }

  /// `frame`, with the values that `later` has for what the loop assigns.
  [[nodiscard]] Frame withAssigned(Frame frame, const Frame &later) const {
    for (const ir::Variable *variable : assigned)
      if (Term value = later.values.lookup(variable))
        frame.values.set(variable, value);
    return frame;
  }

  /// `start` is the frame that the iteration began with: ghost code cannot change what the
  /// postcondition means by `old_x` or by a variable of the precondition.
  States finish(State state, const Frame &start, Range where) {
    state.frame = withAssigned(start, state.frame);
    const Demand demand{
        Kind::Invariant, where, "the loop's postcondition", {}, "when the iteration ends here"};
    States rests = consume(context, std::move(state), *spec.postcondition, demand,
                           [](State &, const Chunk &) {});
    return then(then(std::move(rests), [&](State rest) { return takeKept(std::move(rest)); }),
                [&](State rest) {
                  return checkLeaks(context, std::move(rest), where,
                                    "here: the loop's postcondition does not mention it");
                });
  }

  void recurse(State state, const Frame &start, Term before) {
    context.progress.reached.insert(marker);
    const Frame outer = state.frame;
    rememberOldValues(state);
    for (State &rest : reenter(std::move(state), spec.precondition, before)) {
      forget(rest, assigned);
      giveKept(rest);
      for (State &back : produce(context, std::move(rest), *spec.postcondition)) {
        back.frame = withAssigned(outer, back.frame);
        for (State &done : executeStraight(context, std::move(back), onWayBack))
          finish(std::move(done), start, end);
      }
    }
  }

  Exits iterate(State state, Term before) {
    const Frame start = state.frame;
    const auto leave = [&](State last, const Jump &jump) {
      return withValue(finish(std::move(last), start, jump.source ? jump.source->range : head),
                       afterLoop(jump));
    };
    const auto repeat = [&](State next) {
      recurse(std::move(next), start, before);
      return Exits();
    };
    const auto ifTestHolds = [&](State current, const auto &rule) {
      return then(test(std::move(current)), [&](State side, bool goesOn) {
        return goesOn ? rule(std::move(side)) : leave(std::move(side), {});
      });
    };
    const auto runBody = [&](State first) {
      context.progress.reached.insert(loop.body);
      return then(
          releaseLocals(context, executeSequence(context, std::move(first), body), body, end),
          [&](State next, const Jump &jump) {
            if (!endsIteration(jump))
              return leave(std::move(next), jump);
            return loop.testsFirst ? then(step(std::move(next)), repeat)
                                   : ifTestHolds(std::move(next), repeat);
          });
    };
    return loop.testsFirst ? ifTestHolds(std::move(state), runBody) : runBody(std::move(state));
  }

  Statements body;
  Statements onWayBack;
  Variables assignedOnWayBack;
  const ir::Stmt *marker = nullptr;
  Range end;
};

bool isFalse(const ir::Expr *condition) {
  while (condition && condition->kind == ir::Expr::Kind::Convert)
    condition = condition->operands[0];
  return condition && ((condition->kind == ir::Expr::Kind::Number && condition->text == "0") ||
                       (condition->kind == ir::Expr::Kind::Boolean && !condition->flag));
}

} // namespace

bool runsOnce(const ir::Loop &loop) {
  return !loop.spec.invariant && !loop.spec.precondition && !loop.testsFirst &&
         isFalse(loop.condition);
}

Exits executeLoop(Context &context, State state, const ir::Stmt &statement) {
  const auto &loop = std::get<ir::Loop>(statement.node);
  if (runsOnce(loop))
    return then(execute(context, std::move(state), *loop.body), [](State end, const Jump &jump) {
      return just(std::move(end), endsIteration(jump) ? Jump() : afterLoop(jump));
    });
  return loop.spec.precondition && !loop.spec.invariant
             ? ContractRule(context, statement).run(std::move(state))
             : InvariantRule(context, statement).run(std::move(state));
}

} // namespace geist::engine
