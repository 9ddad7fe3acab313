// The statements of one block, and the jumps among them.

#include "engine/execute.h"
#include "engine/iteration.h"
#include "engine/jump_in.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

/// Each is a level of recursion here.
constexpr unsigned mostNestedInvariants = 64;

bool isLabel(const ir::Stmt *statement) {
  return std::holds_alternative<ir::Label>(statement->node);
}

/// Null unless it is a `goto`.
const ir::Stmt *targetOf(const Jump &jump) {
  return jump.is(Jump::Kind::Goto) ? std::get<ir::Goto>(jump.source->node).label : nullptr;
}

/// The start of `following`, up to the last jump back to one of `labels` or into that part itself.
/// So a path that goes on after it never comes back but through `labels` or an earlier one.
Statements loopOf(Statements labels, Statements following) {
  llvm::SmallPtrSet<const ir::Stmt *, 8> inside(labels.begin(), labels.end());
  size_t size = 0;
  for (size_t i = 0; i < following.size(); ++i) {
    bool jumpsBack = false;
    ir::walk(
        *following[i],
        [&](const ir::Stmt &part) {
          const auto *jump = std::get_if<ir::Goto>(&part.node);
          jumpsBack = jumpsBack || (jump && inside.contains(jump->label));
        },
        [](const ir::Expr &) {});
    while (jumpsBack && size <= i)
      inside.insert(following[size++]);
  }
  return following.take_front(size);
}

class Sequence {
public:
  Sequence(Context &context, Statements statements, unsigned nesting)
      : context(context), statements(statements), nesting(nesting) {}

  /// Depth first, so that the prover seldom changes paths, and without recursion.
  Exits run(State state, const ir::Stmt *label = nullptr) {
    pending.push_back({std::move(state), {label ? indexAround(statements, label) : 0, {}, label}});
    while (!pending.empty()) {
      auto [current, place] = std::move(pending.back());
      pending.pop_back();
      if (place.index == statements.size()) {
        exits.push_back({std::move(current), {}});
        continue;
      }
      const ir::Stmt &statement = *statements[place.index];
      Exits outcomes = place.label
                           ? executeFrom(context, std::move(current), statement, place.label)
                           : execute(context, std::move(current), statement);
      if (std::holds_alternative<ir::LabelInvariant>(statements[place.index]->node))
        outcomes = runLoop(statesOf(std::move(outcomes)), place.index);
      for (auto &[next, jump] : llvm::reverse(outcomes))
        follow(std::move(next), jump, place);
    }
    return std::move(exits);
  }

private:
  struct Place {
    size_t index;
    /// The labels without an invariant that the path has jumped back to.
    llvm::SmallVector<size_t, 0> revisited;
    const ir::Stmt *label; ///< That was jumped to: the statement, or one inside it.
  };

  void follow(State state, const Jump &jump, Place place) {
    size_t target = jump.is(Jump::Kind::None) ? place.index + 1 : SIZE_MAX;
    place.label = targetOf(jump);
    if (place.label)
      target = indexAround(statements, place.label);
    if (std::exchange(place.index, target) >= target)
      jumpBack(std::move(state), jump, std::move(place));
    else if (jump.is(Jump::Kind::None) || target < statements.size())
      pending.push_back({std::move(state), std::move(place)});
    else
      exits.push_back({std::move(state), jump});
  }

  /// The declarations that will run again give back what they declared.
  States undeclare(State state, const Jump &jump, Statements repeated) {
    return statesOf(
        leaveScope(context, just(std::move(state), jump), repeated, jump.source->range));
  }

  /// Not to an invariant that is under way. So it is a loop only if the path does it again.
  void jumpBack(State state, const Jump &jump, Place place) {
    const Statements repeated = statements.drop_front(place.index);
    if (llvm::is_contained(place.revisited, place.index))
      return context.fail(state, [&] {
        const ir::Stmt &label = *place.label;
        Failure failure{Kind::NoInvariant,
                        jump.source->range,
                        fmt::format("this 'goto' makes a loop, which needs an invariant: write "
                                    "'//@ invariant ...;' after '{}:'",
                                    std::get<ir::Label>(label.node).name),
                        {}};
        return failure.note(label.range, "the label is here");
      });
    if (!isLabel(repeated.front()) ||
        !std::holds_alternative<ir::LabelInvariant>(repeated.drop_while(isLabel).front()->node))
      place.revisited.push_back(place.index);
    for (State &next : undeclare(std::move(state), jump, repeated))
      pending.push_back({std::move(next), place});
  }

  /// From the LabelInvariant at `index`, which it moves to the last statement of the loop.
  Exits runLoop(States states, size_t &index) {
    const ir::Stmt &invariant = *statements[index];
    size_t first = index;
    while (first > 0 && isLabel(statements[first - 1]))
      --first;
    const Statements labels = statements.slice(first, index - first);
    const Statements body = loopOf(labels, statements.drop_front(index + 1));
    index += body.size();
    Variables assigned;
    for (const ir::Stmt *statement : body)
      assigned.set_union(assignedIn(*statement));
    Iteration iteration(context, std::get<ir::LabelInvariant>(invariant.node).spec,
                        {invariant.range.first, {}}, std::move(assigned));
    if (!body.empty())
      iteration.inferFrom({body});
    const auto round = [&](State start, Iteration::Repeat repeat) {
      return then(Sequence(context, body, nesting + 1).run(std::move(start)),
                  [&](State end, const Jump &jump) {
                    return llvm::is_contained(labels, targetOf(jump))
                               ? then(undeclare(std::move(end), jump, body), repeat)
                               : just(std::move(end), jump);
                  });
    };
    return then(std::move(states), [&](State state) -> Exits {
      if (nesting == mostNestedInvariants)
        context.fail(state, Kind::Limit, invariant.range,
                     fmt::format("the loops that 'goto' makes nest more than {} deep here",
                                 mostNestedInvariants));
      else if (body.empty() || iteration.isAllowed(state, /*isGhost=*/false))
        return iteration.underInvariant(std::move(state), round);
      return {};
    });
  }

  Context &context;
  Statements statements;
  unsigned nesting;
  Results<Place> pending;
  Exits exits;
};

} // namespace

Exits executeSequence(Context &context, State state, Statements statements) {
  return Sequence(context, statements, 0).run(std::move(state));
}

Exits executeSequenceFrom(Context &context, State state, Statements statements,
                          const ir::Stmt *label) {
  return Sequence(context, statements, 0).run(std::move(state), label);
}

} // namespace geist::engine
