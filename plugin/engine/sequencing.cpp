#include "engine/sequencing.h"

#include "engine/evaluate.h"
#include "engine/execute.h"
#include "engine/shares.h"
#include "engine/unfolding.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using Order = llvm::SmallVector<size_t, 4>;

/// Operands that interfere are tried in every order, if there are no more than this.
constexpr size_t mostPermuted = 3;

/// The chunks of a heap that an operand reads and that it changes, by their serials.
struct Footprint {
  Serials read;
  Serials changed;

  [[nodiscard]] bool touches(unsigned serial) const {
    return read.contains(serial) || changed.contains(serial);
  }
};
using Footprints = std::vector<Footprint>;

/// The chunks that one operand changes and another uses.
Serials contestedIn(const Footprints &footprints) {
  Serials contested;
  for (const Footprint &one : footprints)
    for (const Footprint &other : footprints)
      for (const unsigned serial : one.changed)
        if (&one != &other && other.touches(serial))
          contested.insert(serial);
  return contested;
}

/// All that the operands change which change one of the chunks.
Serials changedAlongWith(const Serials &chunks, const Footprints &footprints) {
  Serials changed;
  for (const Footprint &footprint : footprints)
    if (llvm::any_of(footprint.changed, [&](unsigned serial) { return chunks.contains(serial); }))
      changed.insert(footprint.changed.begin(), footprint.changed.end());
  return changed;
}

/// Those operands that are evaluated whenever the expression is.
llvm::ArrayRef<const Expr *> certainOperands(const Expr &expression) {
  const llvm::ArrayRef<const Expr *> all = expression.operands;
  if (expression.kind == Expr::Kind::Statements)
    return {};
  if (expression.kind == Expr::Kind::Update)
    return all.take_front(2);
  const bool isLogical = expression.kind == Expr::Kind::Binary &&
                         (expression.op == ir::Operator::And || expression.op == ir::Operator::Or);
  return isLogical || expression.kind == Expr::Kind::Conditional ? all.take_front() : all;
}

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

  /// The readers are party 0, and each actor is one of its own.
  Results<TermList> runParty(const Shares &shares, size_t party, With<TermList> start) {
    return shares.runAs(party, std::move(start.state), [&](State own) {
      return inOrder(just(std::move(own), start.value),
                     party == 0 ? llvm::ArrayRef(readers) : llvm::ArrayRef(actors[party - 1]));
    });
  }

  /// Of each party, if it succeeds without the others.
  std::optional<Footprints> footprintsIn(const With<TermList> &start, const Shares &shares) {
    Exits dropped; // These runs are only trials.
    const llvm::SaveAndRestore escapes(context.progress.escapes,
                                       context.progress.escapes ? &dropped : nullptr);
    // The readers run again: what they opened the first time may have replaced chunks that they
    // read.
    Footprints footprints;
    for (size_t party = 0; party <= actors.size(); ++party) {
      const size_t firstAccess = context.progress.accesses.size();
      const auto after = context.attempt([&] { return runParty(shares, party, start); });
      if (!after)
        return std::nullopt;
      footprints.push_back(footprintOf(start.state, *after, firstAccess));
    }
    return footprints;
  }

  /// A state in which no operand changes a chunk that another uses.
  struct Framed {
    With<TermList> start;
    Shares shares;
  };

  /// Such operands could even run in parallel, so one order stands for all. Those that do with any
  /// fraction of a chunk get one each, unless all their orders can be tried.
  std::optional<Framed> frame(With<TermList> start) {
    const Shares undivided(context, start.state);
    const std::optional<Footprints> footprints = footprintsIn(start, undivided);
    if (!footprints)
      return std::nullopt;
    const Serials contested = contestedIn(*footprints);
    if (contested.empty())
      return Framed{std::move(start), undivided};
    if (canPermute() || start.state.section)
      return std::nullopt;
    // A jump would leave the others' fractions behind.
    const llvm::SaveAndRestore<Results<Jump> *> escapes(context.progress.escapes, nullptr);
    // Closing a predicate takes the same fraction of each of its chunks.
    const Serials wider = changedAlongWith(contested, *footprints);
    for (const Serials *divided : {&contested, &wider}) {
      With<TermList> split = start;
      const Shares shares(context, split.state, *divided, footprints->size());
      if (const auto apart = footprintsIn(split, shares); apart && contestedIn(*apart).empty())
        return Framed{std::move(split), shares};
      if (wider.size() == contested.size())
        break;
    }
    return std::nullopt;
  }

  /// A trial does not look into closed predicates for facts, so the last one is given them.
  std::optional<Framed> frameWithEffort(With<TermList> start) {
    const auto search = [&] { return frame(start); };
    if (canPermute())
      return context.escalate(search, prover::Effort::Deep);
    if (auto framed = context.escalate(search))
      return framed;
    if (context.attemptDepth() > 0 || !mayStartUnfolding(context))
      return std::nullopt;
    const prover::Path informed = informedPath(context, start.state);
    if (std::exchange(start.state.path, informed) == informed)
      return std::nullopt;
    return context.escalate(search);
  }

  /// No actor sees what another has brought, as that one may run later.
  Results<TermList> sideBySide(const Framed &framed) {
    Results<TermList> results = just(framed.start);
    for (size_t party = 1; party <= actors.size(); ++party)
      results = then(std::move(results), [&](State state, TermList values) {
        return runParty(framed.shares, party, {std::move(state), std::move(values)});
      });
    for (auto &[state, values] : results)
      framed.shares.reunite(state);
    return results;
  }

  /// Makes the reads in `part` ahead of time, for the predicates that they open: two operands that
  /// each opened one would both have changed it.
  void openForReads(State &state, const Expr &part) {
    if (part.kind != Expr::Kind::Load || context.effects.of(part).changesState()) {
      for (const Expr *operand : certainOperands(part))
        openForReads(state, *operand);
    } else if (context.effects.of(part).touchesHeap()) {
      const llvm::SaveAndRestore accesses(context.progress.accesses, {});
      const auto read = context.attempt([&] { return evaluate(context, state, part); });
      if (read && read->size() == 1)
        state = read->front().state;
    }
  }

  Results<TermList> interleave(With<TermList> start) {
    const bool mayFrame = !runsGhostCode(expression);
    if (mayFrame && !canPermute() && !start.state.section)
      for (const size_t actor : actors)
        openForReads(start.state, *operands[actor]);
    Results<TermList> read = inOrder(just(start), readers);
    std::vector<Framed> frames;
    const auto isFramed = [&](const With<TermList> &next) {
      std::optional<Framed> framed = frameWithEffort(next);
      if (framed)
        frames.push_back(std::move(*framed));
      return framed.has_value();
    };
    if (mayFrame && llvm::all_of(read, isFramed)) {
      Results<TermList> results;
      for (const Framed &framed : frames)
        append(results, sideBySide(framed));
      return results;
    }
    // A failure that is none of the order's doing deserves its own message.
    const size_t failuresBefore = context.failureCount();
    Results<TermList> results = inOrder(std::move(read), actors);
    if (context.failureCount() == failuresBefore)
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
      const bool onlyCalls = llvm::none_of(
          actors, [&](size_t actor) { return context.effects.of(*operands[actor]).memoryWrites; });
      context.fail(
          start.state, Kind::Unsequenced, expression.range,
          fmt::format(
              "the operands of '{}' may use the same memory, and C fixes no order for them; "
              "compute them in statements of their own{}",
              ir::spell(expression),
              onlyCalls ? ", or let each function that only reads ask for a fraction, '[?f]'"
                        : ""));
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
