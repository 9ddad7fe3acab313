#include "engine/atomics.h"

#include "engine/access.h"
#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/bulk.h"
#include "engine/definedness.h"
#include "engine/doubts.h"
#include "engine/explain.h"
#include "engine/locate.h"
#include "engine/sequencing.h"
#include "engine/tracked.h"
#include "ir/atomic.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using ir::MemoryOrder;
using ir::Operator;
using Action = ir::AtomicOperation::Action;
using Yield = ir::AtomicOperation::Yield;

bool isPlace(const Expr &operand) {
  return operand.kind == Expr::Kind::Variable || operand.kind == Expr::Kind::Dereference ||
         operand.kind == Expr::Kind::Member;
}

llvm::SmallVector<MemoryOrder, 6> ordersFor(Action action) {
  using enum MemoryOrder;
  if (action == Action::Load)
    return {Relaxed, Consume, Acquire, Sequential};
  if (action == Action::Store)
    return {Relaxed, Release, Sequential};
  return {Relaxed, Consume, Acquire, Release, AcquireRelease, Sequential};
}

/// An atomic operation whose operands have been evaluated.
class AtomicStep {
public:
  AtomicStep(Context &context, const Expr &source, const TermList &operands, Formula formula,
             llvm::ArrayRef<Access> unordered)
      : context(context), terms(context.terms), source(source), operation(*source.atomic),
        object(*source.operands[0]), operands(operands), formula(formula), unordered(unordered) {}

  Results<Term> take(State state) {
    if (!avoidsTrackedFields(state) || !hasValidOrders(state) ||
        (isShared(state) && !(mayBeShared(state) && followsWrites(state))))
      return {};
    return then(input(std::move(state), operation.value), [&](State next, Term value) {
      return then(input(std::move(next), operation.expected), [&](State ready, Term expected) {
        if (!countStep(context, ready, source))
          return Results<Term>();
        return then(requirePermission(std::move(ready)),
                    [&](State owner) { return access(std::move(owner), value, expected); });
      });
    });
  }

private:
  Term termOf(MemoryOrder order) { return terms.integer(static_cast<int64_t>(order)); }

  /// The lowering has taken the `&` off these operands, so `addressOf` does not see them.
  bool avoidsTrackedFields(const State &state) {
    return llvm::all_of(source.operands, [&](const Expr *operand) {
      return !isPlace(*operand) || mayPointTo(context, state, *operand, operand->range);
    });
  }

  bool requireOfOrder(const State &state, unsigned index, Term fact, const char *problem) {
    return context.require(state, fact, [&] {
      return Failure{Kind::Precondition,
                     source.operands[index]->range,
                     fmt::format("this memory order of '{}' may be {}", operation.name, problem),
                     {}};
    });
  }

  bool isValidOrder(const State &state, unsigned index, Action action) {
    TermList choices;
    for (const MemoryOrder order : ordersFor(action))
      choices.push_back(terms.equal(operands[index], termOf(order)));
    return requireOfOrder(state, index, terms.disjunction(choices),
                          "one that C does not allow there");
  }

  /// For an order that C forbids, Clang leaves the whole operation out.
  bool hasValidOrders(const State &state) {
    const unsigned order = operation.order;
    const unsigned failure = operation.failureOrder;
    return (!order || isValidOrder(state, order, operation.action)) &&
           (!failure ||
            (isValidOrder(state, failure, Action::Load) &&
             requireOfOrder(state, failure, terms.lessEqual(operands[failure], operands[order]),
                            "stronger than the one for success")));
  }

  bool mayBeShared(const State &state) {
    const auto refuse = [&](Range range, const std::string &construct) {
      context.fail(state, [&] { return unsupported(range, construct); });
      return false;
    };
    for (const unsigned index : {operation.order, operation.failureOrder})
      if (index && operands[index] != termOf(MemoryOrder::Sequential))
        return refuse(source.operands[index]->range,
                      fmt::format("a memory order {} on shared memory: its proofs assume that all "
                                  "threads see all steps in one order; use 'memory_order_seq_cst'",
                                  operands[index]->is(prover::Op::Number)
                                      ? "weaker than sequential consistency"
                                      : "that is not a constant"));
    return operation.obstacleToSharing.empty() || refuse(source.range, operation.obstacleToSharing);
  }

  /// C orders an operator's store after the values of its operands, but not after their writes.
  bool followsWrites(const State &state) {
    if (!source.statements ||
        llvm::none_of(unordered, [](const Access &access) { return access.birth.has_value(); }))
      return true;
    context.fail(state, Kind::Unsequenced, source.range,
                 "C does not order the write in this operand before the atomic step, which may "
                 "hand that memory to another thread; write it in a statement of its own");
    return false;
  }

  /// An operand's value. One that is passed by address is read before the step.
  Results<Term> input(State state, unsigned index) {
    const Expr &operand = *source.operands[index];
    if (!index || !isPlace(operand))
      return just(std::move(state), index ? operands[index] : nullptr);
    if (!mayReadPlainly(context, state, operands[index], operand))
      return {};
    return readMemory(context, std::move(state), operands[index], operand);
  }

  /// Writes to an operand that is passed by address, if it is one.
  States output(State state, unsigned index, Term value) {
    const Expr &operand = *source.operands[index];
    if (!index || !isPlace(operand))
      return just(std::move(state));
    if (!keepBeyondSection(context, state, operands[index], operand))
      return {};
    return writeMemory(context, std::move(state), operands[index], operand, value, {});
  }

  /// A processor traps on a compare-exchange in read-only memory, even on one that fails.
  bool isInConstant() {
    Term whole = context.pointers.root(context.pointers.split(operands[0]).base);
    const Meaning *global = context.vocabulary.meaningOf(whole, Meaning::Kind::Global);
    return global && global->as<ir::Variable>().isConst;
  }

  States requirePermission(State state) {
    const bool isOpen = isShared(state);
    const bool mayOnlyRead =
        operation.action == Action::Load ||
        (isOpen && operation.action == Action::CompareExchange && !isInConstant());
    Request request = Request::forCell(Shape::ofCell(object.type, true), operands[0]);
    request.acceptsSlice = true;
    const auto blame = [&](const State &, Kind kind, const std::string &reason) {
      const bool mayHelp = !isOpen && reason.starts_with("this thread");
      return Failure{kind,
                     object.range,
                     fmt::format("cannot {} '{}': {}{}",
                                 operation.action == Action::Load ? "read" : "write",
                                 ir::spell(object), reason,
                                 mayHelp ? "; if threads share it, open its invariant around this "
                                           "step with 'atomically' or 'perform_action'"
                                         : ""),
                     {}};
    };
    const auto own = [&](State ready) {
      return statesOf(locate(context, std::move(ready),
                             mayOnlyRead ? request : request.exactly(terms.real(1)), blame));
    };
    if (!object.field || !object.field->bulk)
      return own(std::move(state));
    // The access itself draws on a bulk permission again.
    Term member = operands[0]->operands[0];
    if (mayOnlyRead)
      return statesOf(readMember(context, std::move(state), member, object, [&](State ready) {
        return withValue(own(std::move(ready)), member);
      }));
    return writeMember(context, state, member, object, own).empty() ? States()
                                                                    : just(std::move(state));
  }

  States store(State state, Term value) {
    recordWrite(context, state, {source.range, nullptr, &object, nullptr, operands[0], value});
    return writeMemory(context, std::move(state), operands[0], object, value, unordered);
  }

  Results<Term> access(State state, Term value, Term expected) {
    if (operation.action == Action::Store)
      return withValue(store(std::move(state), value), value);
    return then(readMemory(context, std::move(state), operands[0], object), [&](State next,
                                                                                Term old) {
      recordWrite(context, next, {source.range, nullptr, &object, nullptr, operands[0], old, true});
      if (operation.action == Action::CompareExchange)
        return compareExchange(std::move(next), old, expected, value);
      return then(modify(std::move(next), old, value), [&](State done, Term stored) {
        return withValue(output(std::move(done), operation.result, old),
                         operation.yields == Yield::New ? stored : old);
      });
    });
  }

  /// Gives what the object holds afterwards.
  Results<Term> modify(State state, Term old, Term value) {
    if (operation.action == Action::Load)
      return just(std::move(state), old);
    Term stored = newValue(state, old, value);
    return stored ? withValue(store(std::move(state), stored), stored) : Results<Term>();
  }

  /// A binary operator of C on two values of the object's type.
  [[nodiscard]] Expr operatorNode(Operator op) const {
    Expr node{};
    node.kind = Expr::Kind::Binary;
    node.type = object.type;
    node.range = source.range;
    node.operands = {&object, &object};
    node.op = op;
    node.wraps = op == Operator::Add;
    return node;
  }

  Term newValue(State &state, Term old, Term value) {
    switch (operation.action) {
    case Action::Formula: return formula(state, old, value);
    case Action::Add: return sum(state, old, 1, value);
    case Action::Subtract: return sum(state, old, -1, value);
    case Action::BitAnd: return bitwise(state, Operator::BitAnd, old, value);
    case Action::BitOr: return bitwise(state, Operator::BitOr, old, value);
    case Action::BitXor: return bitwise(state, Operator::BitXor, old, value);
    case Action::BitNand:
      return terms.subtract(terms.integer(minimumOf(object.type) + maximumOf(object.type)),
                            bitwise(state, Operator::BitAnd, old, value));
    case Action::Minimum: return terms.ite(terms.less(value, old), value, old);
    case Action::Maximum: return terms.ite(terms.less(old, value), value, old);
    default: return value;
    }
  }

  Term bitwise(State &state, Operator op, Term old, Term value) {
    if (!object.type->is(ir::Type::Kind::Bool))
      return computeChecked(context, state, operatorNode(op), {old, value});
    if (op == Operator::BitXor)
      return terms.distinct(old, value);
    return op == Operator::BitAnd ? terms.conjunction({old, value})
                                  : terms.disjunction({old, value});
  }

  Term sum(State &state, Term old, int64_t sign, Term value) {
    if (object.type->is(ir::Type::Kind::Pointer)) {
      Term count = value->isInt() ? value : context.pointers.address(value);
      Term bytes = terms.scale(sign * static_cast<int64_t>(operation.stride), count);
      Term moved = context.pointers.add(old, bytes);
      return checkPointerSum(context, state, source, old, moved) ? moved : nullptr;
    }
    Term exact = terms.add(old, terms.scale(sign, value));
    if (!context.options.checkOverflow || context.holds(state, fitsIn(context, exact, object.type)))
      return exact;
    return wrapIfMarked(context, operatorNode(Operator::Add), exact);
  }

  /// It compares as C's `==` does, so equal pointers may still differ in their provenance.
  Results<Term> compareExchange(State state, Term old, Term expected, Term desired) {
    Term succeeds = computeChecked(context, state, operatorNode(Operator::Equal), {old, expected});
    if (operation.isWeak) {
      Term isSpurious =
          terms.conjunction({operands[operation.isWeak], terms.fresh("_", terms.boolSort())});
      succeeds = terms.conjunction({succeeds, terms.negation(isSpurious)});
    }
    Results<bool> sides = context.branch(std::move(state), succeeds);
    const bool isChoice = sides.size() > 1;
    return then(std::move(sides), [&](State side, bool isSuccess) {
      if (isChoice)
        context.record(side, {isSuccess ? Event::Kind::Assumed : Event::Kind::Denied, source.range,
                              nullptr,
                              fmt::format("on the path where '{}' {}", operation.name,
                                          isSuccess ? "succeeds" : "fails")});
      if (side.isCutOff())
        return Results<Term>();
      return withValue(isSuccess ? store(std::move(side), desired)
                                 : output(std::move(side), operation.expected, old),
                       operation.yields == Yield::Success ? terms.boolean(isSuccess) : old);
    });
  }

  Context &context;
  prover::Terms &terms;
  const Expr &source;
  const ir::AtomicOperation &operation;
  const Expr &object;
  const TermList &operands;
  Formula formula;
  llvm::ArrayRef<Access> unordered;
};

} // namespace

Results<Term> evaluateAtomic(Context &context, State state, const Expr &expression,
                             Formula formula) {
  std::vector<Access> &accesses = context.progress.accesses;
  const size_t beforeOperands = accesses.size();
  Results<TermList> evaluated = evaluateOperands(context, std::move(state), expression);
  const size_t beforeStep = accesses.size();
  // A builtin's writes are ordered as a call's are. An operator's are not.
  const bool isOperator = expression.kind != Expr::Kind::Atomic;
  const llvm::SmallVector<Access, 4> unordered(
      llvm::drop_begin(accesses, isOperator ? beforeOperands : beforeStep));
  Results<Term> results = then(std::move(evaluated), [&](State next, const TermList &operands) {
    return aroundStep(context, std::move(next), expression, [&](State ready) {
      return AtomicStep(context, expression, operands, formula, unordered).take(std::move(ready));
    });
  });
  if (!isOperator)
    for (Access &access : llvm::drop_begin(accesses, beforeOperands))
      access.birth.reset();
  return results;
}

} // namespace geist::engine
