#include "engine/sequencing.h"

#include "engine/evaluate.h"
#include "engine/execute.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using Order = llvm::SmallVector<size_t, 4>;
using Serials = llvm::SmallDenseSet<unsigned, 8>;

/// Operands that interfere are tried in every order, if there are no more than this.
constexpr size_t mostPermuted = 3;

/// The chunks of a heap that an operand reads and that it changes, by their serials.
struct Footprint {
  Serials read;
  Serials changed;

  [[nodiscard]] bool disturbs(const Footprint &other) const {
    return llvm::any_of(changed, [&](unsigned serial) {
      return other.read.contains(serial) || other.changed.contains(serial);
    });
  }
};

void walkWithStatements(const Expr &root, llvm::function_ref<void(const Expr &)> visit) {
  ir::walk(root, [&](const Expr &part) {
    visit(part);
    if (part.statements)
      ir::walk(*part.statements, [](const ir::Stmt &) {}, visit);
  });
}

/// Such code sees all that the thread owns, and so also what another operand has brought.
bool runsGhostCode(const Expr &whole) {
  bool found = false;
  const auto visit = [&](const Expr &part) {
    const ir::Contract *contract = ir::contractCalledBy(part);
    found = found || (contract && contract->update);
    if (part.statements)
      ir::walk(
          *part.statements, [&](const ir::Stmt &inner) { found = found || inner.isGhost; },
          [](const Expr &) {});
  };
  for (const Expr *operand : whole.operands)
    walkWithStatements(*operand, visit);
  return found;
}

class Sequencer {
public:
  Sequencer(Context &context, const Expr &expression)
      : context(context), expression(expression),
        operands(llvm::ArrayRef(expression.operands)
                     .take_front(expression.kind == Expr::Kind::Update ? 2 : SIZE_MAX)) {}

  Results<TermList> run(State state) {
    Results<TermList> start = just(std::move(state), TermList(operands.size(), nullptr));
    const bool isOrdered = expression.isGhost || context.options.leftToRight;
    for (size_t i = 0; i < operands.size(); ++i) {
      const Effects effects = context.effects.of(*operands[i]);
      if (isOrdered || !(effects.changesState() || effects.touchesHeap()))
        quiet.push_back(i);
      else
        (effects.changesState() ? actors : readers).push_back(i);
    }
    if (!actors.empty() && !variablesAreSequenced(start.front().state))
      return {};
    // Whether the other operands have run by the time of a jump is unspecified.
    const llvm::SaveAndRestore escapes(context.progress.escapes,
                                       actors.size() > 1 ? nullptr : context.progress.escapes);
    // Operands without effects go first, so that their checks do not lean on another's effects.
    start = inOrder(std::move(start), quiet);
    if (actors.size() + readers.size() < 2 || actors.empty())
      return inOrder(inOrder(std::move(start), readers), actors);
    return then(std::move(start), [&](State next, TermList values) {
      return interleave({std::move(next), std::move(values)});
    });
  }

private:
  Results<TermList> inOrder(Results<TermList> results, llvm::ArrayRef<size_t> order) {
    for (const size_t index : order)
      results = then(std::move(results), [&](State state, TermList values) {
        Results<Term> outcomes = evaluate(context, std::move(state), *operands[index]);
        const bool isOnlyOutcome = outcomes.size() == 1;
        return then(std::move(outcomes), [&](State next, Term value) {
          values[index] = value;
          return just(std::move(next), isOnlyOutcome ? std::exchange(values, {}) : values);
        });
      });
    return results;
  }

  /// No operand may assign a variable that another mentions. For `i = i++`, that is the target.
  bool variablesAreSequenced(const State &state) {
    for (const size_t writer : actors) {
      if (context.effects.of(*operands[writer]).variableWrites == 0)
        continue;
      Variables written;
      walkWithStatements(*operands[writer], [&](const Expr &part) {
        if (const ir::Variable *variable = assignedBy(part))
          written.insert(variable);
      });
      const Expr *clash = nullptr;
      for (size_t other = 0; other < operands.size(); ++other)
        if (other != writer)
          walkWithStatements(*operands[other], [&](const Expr &part) {
            clash = written.contains(part.variable) ? &part : clash;
          });
      if (clash) {
        context.fail(
            state, Kind::Unsequenced, clash->range,
            fmt::format(
                "'{}' is both changed and used in this expression, with no order between the two",
                clash->variable->name));
        return false;
      }
    }
    return true;
  }

  Footprint footprintOf(const State &before, const Results<TermList> &after, size_t firstAccess) {
    Footprint footprint;
    for (const Access &access : llvm::ArrayRef(context.progress.accesses).drop_front(firstAccess))
      footprint.read.insert(access.serial);
    for (const auto &[state, values] : after) {
      Serials kept;
      for (const Chunk &chunk : state.heap)
        kept.insert(chunk.serial);
      for (const Chunk &chunk : before.heap)
        if (!kept.contains(chunk.serial) && !context.isDummy(chunk.fraction))
          footprint.changed.insert(chunk.serial);
    }
    return footprint;
  }

  /// Operands with disjoint footprints could even run in parallel, so one order stands for all.
  bool areIndependent(const With<TermList> &start) {
    Exits dropped; // These runs are only trials.
    const llvm::SaveAndRestore escapes(context.progress.escapes,
                                       context.progress.escapes ? &dropped : nullptr);
    // The readers run again: what they opened the first time may have replaced chunks that they
    // read.
    llvm::SmallVector<Order, 4> groups{readers};
    for (const size_t actor : actors)
      groups.push_back({actor});
    std::vector<Footprint> footprints;
    for (const Order &group : groups) {
      const size_t firstAccess = context.progress.accesses.size();
      const auto after = context.attempt([&] { return inOrder(just(start), group); });
      if (!after)
        return false;
      const Footprint footprint = footprintOf(start.state, *after, firstAccess);
      if (llvm::any_of(footprints, [&](const Footprint &other) {
            return footprint.disturbs(other) || other.disturbs(footprint);
          }))
        return false;
      footprints.push_back(footprint);
    }
    return true;
  }

  Results<TermList> interleave(const With<TermList> &start) {
    Results<TermList> read = inOrder(just(start), readers);
    const bool isFramed =
        !runsGhostCode(expression) && llvm::all_of(read, [&](const With<TermList> &next) {
          return context.escalate([&] { return areIndependent(next); },
                                  canPermute() ? prover::Effort::Deep : prover::Effort::Thorough);
        });
    // A failure that is none of the order's doing deserves its own message.
    const size_t failuresBefore = context.failureCount();
    Results<TermList> results = inOrder(std::move(read), actors);
    if (isFramed || context.failureCount() != failuresBefore)
      return results;
    append(results, inOtherOrders(start));
    return results;
  }

  /// A call is never interleaved with anything, so the orders of single steps are all there is.
  bool canPermute() {
    return readers.size() + actors.size() <= mostPermuted &&
           llvm::all_of(llvm::concat<size_t>(readers, actors), [&](size_t index) {
             const Effects effects = context.effects.of(*operands[index]);
             return effects.memoryWrites == 0 && effects.calls + effects.memoryReads <= 1;
           });
  }

  Results<TermList> inOtherOrders(const With<TermList> &start) {
    Order order = readers;
    order.append(actors);
    if (!canPermute()) {
      context.fail(
          start.state, Kind::Unsequenced, expression.range,
          fmt::format(
              "the operands of '{}' may use the same memory, and C fixes no order for them; "
              "compute them in statements of their own",
              ir::spell(expression)));
      return {};
    }
    const Order first = order;
    Results<TermList> results;
    llvm::sort(order);
    do {
      if (order == first)
        continue;
      With<TermList> copy = start;
      context.record(copy.state,
                     {Event::Kind::Remark, operands[order.front()]->range, nullptr,
                      "when C evaluates '" + ir::spell(*operands[order.front()]) + "' first"});
      append(results, inOrder(just(std::move(copy)), order));
    } while (std::next_permutation(order.begin(), order.end()));
    return results;
  }

  Context &context;
  const Expr &expression;
  llvm::ArrayRef<const Expr *> operands;
  Order quiet;
  Order readers;
  Order actors;
};

} // namespace

Results<TermList> evaluateOperands(Context &context, State state, const Expr &expression) {
  return Sequencer(context, expression).run(std::move(state));
}

} // namespace geist::engine
