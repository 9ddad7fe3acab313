#include "engine/definedness.h"

#include "engine/arithmetic.h"
#include "engine/explain.h"
#include "engine/hidden_regions.h"
#include "engine/pure.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using ir::Operator;
using TypeKind = ir::Type::Kind;

/// Bounds the work for one pointer, however long the path is.
constexpr unsigned regionsConsidered = 64;

Term isAddress(Context &context, Term integer) {
  prover::Terms &terms = context.terms;
  if (!context.options.checkOverflow)
    return terms.boolean(true);
  const auto span = prover::Rational::powerOfTwo(context.program.types.target().pointerBits);
  return terms.conjunction(
      {terms.lessEqual(terms.integer(0), integer), terms.less(integer, terms.integer(span))});
}

/// Every pointer that C holds was formed within its object, and no object is at address 0.
void learnAddress(Context &context, State &state, Term pointer) {
  prover::Terms &terms = context.terms;
  Term address = context.pointers.address(pointer);
  context.assume(state, isAddress(context, address));
  context.assume(state, terms.implication(terms.equal(address, terms.integer(0)),
                                          terms.equal(pointer, context.pointers.null())));
}

/// An object lies in the address space, with its end and without address 0. So a size, a length or
/// an index is no more than a `size_t` holds.
State withObjectSizes(Context &context, State state) {
  prover::Terms &terms = context.terms;
  const auto span = prover::Rational::powerOfTwo(context.program.types.target().pointerBits);
  const auto limit = [&](Term bytes) {
    if (!bytes->is(prover::Op::Number))
      context.assume(state, terms.less(bytes, terms.integer(span - 1)));
  };
  unsigned count = 0;
  for (const Region *region = state.regions; region && count++ < regionsConsidered;
       region = region->earlier)
    limit(region->bytes);
  for (const Chunk &chunk : state.heap)
    if (chunk.shape.predicate == stringShape(context).predicate)
      limit(terms.add(context.lists.length(chunk.value()), terms.integer(1)));
  return state;
}

class Check {
public:
  Check(Context &context, State &state, const Expr &operation, llvm::ArrayRef<Term> operands,
        const Expr *update)
      : context(context), terms(context.terms), state(state), operation(operation),
        operands(operands), update(update) {}

  bool isDefined(Term exact) {
    switch (operation.kind) {
    case Expr::Kind::Convert: return conversion(exact);
    case Expr::Kind::PointerAdd:
      return checkPointerSum(context, state, operation, operands[0], exact);
    case Expr::Kind::PointerDistance: return inOneObject() && wholeElementsApart() && fits(exact);
    case Expr::Kind::Unary: return operation.op != Operator::Negate || fits(exact);
    default: return binary(exact);
    }
  }

private:
  bool demand(Term fact, Kind kind, const char *problem, const Expr &subject) {
    return context.require(state, fact, [&] {
      return Failure{kind,
                     operation.range,
                     fmt::format("'{}' {}", ir::spellWithin(update, subject), problem),
                     {}};
    });
  }

  bool binary(Term exact) {
    switch (operation.op) {
    case Operator::Add:
    case Operator::Subtract:
    case Operator::Multiply: return fits(exact);
    case Operator::Divide:
    case Operator::Remainder: return division();
    case Operator::ShiftLeft: return shiftAmount() && shiftedValue() && fits(exact);
    case Operator::ShiftRight: return shiftAmount() && staysInType(exact);
    case Operator::BitAnd:
    case Operator::BitOr:
    case Operator::BitXor: return staysInType(exact);
    case Operator::Equal:
    case Operator::NotEqual: learnFromAddresses(); return true;
    default: return !comparesPointers() || inOneObject();
    }
  }

  bool staysInType(Term exact) {
    assumeLimits(context, state, exact, operation.type);
    return true;
  }

  bool fits(Term exact) {
    const ir::Type *type = operation.type;
    if (!type->is(TypeKind::Integer) || !context.options.checkOverflow)
      return true;
    // `truncating` defines nothing that C leaves undefined.
    const bool isUndefined = type->isSigned && operation.kind != Expr::Kind::Convert &&
                             !context.program.types.target().signedWraps;
    if (wraps(context, operation) && !isUndefined)
      return true;
    Term goal = fitsIn(context, exact, type);
    const auto explain = [&] { return overflow(exact, isUndefined); };
    if (type->bits < context.program.types.target().pointerBits)
      return context.require(state, goal, explain);
    return context.holds(state, goal) ||
           context.require(withObjectSizes(context, state), goal, explain);
  }

  Failure overflow(Term exact, bool isUndefined) {
    const ir::Type *type = operation.type;
    const bool mayExceed =
        !context.holds(state, terms.lessEqual(exact, terms.integer(maximumOf(type))));
    Failure failure{Kind::Overflow,
                    operation.range,
                    fmt::format("'{}' may not fit in '{}': it may be {} {}",
                                ir::spellWithin(update, operation), ir::spell(type),
                                mayExceed ? "above" : "below",
                                (mayExceed ? maximumOf(type) : minimumOf(type)).str()),
                    {}};
    if (!isUndefined)
      failure.message += "; write '/*@ truncating @*/' before the statement if it is meant to wrap";
    return failure;
  }

  bool division() {
    if (!demand(terms.distinct(operands[1], terms.integer(0)), Kind::DivisionByZero,
                "may be zero, and is used as a divisor", *operation.operands[1]))
      return false;
    Term overflows =
        terms.conjunction({terms.equal(operands[0], terms.integer(minimumOf(operation.type))),
                           terms.equal(operands[1], terms.integer(-1))});
    return !context.options.checkOverflow || !operation.type->isSigned ||
           demand(terms.negation(overflows), Kind::Overflow,
                  "may divide its type's smallest value by -1", operation);
  }

  bool shiftAmount() {
    return demand(terms.conjunction({terms.lessEqual(terms.integer(0), operands[1]),
                                     terms.less(operands[1], terms.integer(operation.type->bits))}),
                  Kind::Shift, "may shift by a negative amount, or by its type's width or more",
                  operation);
  }

  bool shiftedValue() {
    return !operation.type->isSigned ||
           demand(terms.lessEqual(terms.integer(0), operands[0]), Kind::Shift,
                  "may be negative, and is shifted left", *operation.operands[0]);
  }

  bool conversion(Term exact) {
    const ir::Type *source = operation.operands[0]->type;
    if (source->is(TypeKind::Pointer) && operation.type->is(TypeKind::Integer))
      learnAddress(context, state, operands[0]);
    if (source->is(TypeKind::Integer) && operation.type->is(TypeKind::Pointer))
      return demand(isAddress(context, operands[0]), Kind::Overflow, "may not fit in a pointer",
                    *operation.operands[0]);
    const bool widens = source->is(TypeKind::Integer) && operation.type->is(TypeKind::Integer) &&
                        minimumOf(operation.type) <= minimumOf(source) &&
                        maximumOf(source) <= maximumOf(operation.type);
    return widens || fits(exact);
  }

  [[nodiscard]] bool comparesPointers() const {
    return operation.operands[0]->type->is(TypeKind::Pointer);
  }

  void learnFromAddresses() {
    Term null = context.pointers.null();
    if (!comparesPointers() || operands[0] == null || operands[1] == null)
      return;
    learnAddress(context, state, operands[0]);
    learnAddress(context, state, operands[1]);
  }

  bool inOneObject() {
    return demand(terms.equal(context.pointers.provenance(operands[0]),
                              context.pointers.provenance(operands[1])),
                  Kind::Pointer, "needs two pointers into the same object, and they may not be",
                  operation);
  }

  bool wholeElementsApart() {
    Term bytes = terms.subtract(context.pointers.address(operands[0]),
                                context.pointers.address(operands[1]));
    Term size = context.sizeOf(operation.operands[0]->type->pointee());
    return demand(terms.equal(terms.modulo(bytes, size), terms.integer(0)), Kind::Pointer,
                  "may not be a whole number of elements", operation);
  }

  Context &context;
  prover::Terms &terms;
  State &state;
  const Expr &operation;
  llvm::ArrayRef<Term> operands;
  const Expr *update;
};

/// That the region lies within its object, and so does every struct of which it is a field.
void assumeLive(Context &context, State &state, Term start, Term bytes) {
  prover::Terms &terms = context.terms;
  Pointers &pointers = context.pointers;
  TermList facts;
  for (Term size = bytes;;) {
    facts.push_back(pointers.isWithinLimits(start));
    facts.push_back(pointers.isWithinLimits(pointers.add(start, size)));
    const ir::Field *field = context.vocabulary.fieldOf(pointers.split(start).base);
    if (!field)
      break;
    start = pointers.split(start).base->operands[0];
    size = terms.integer(static_cast<int64_t>(field->parent->size.value_or(0)));
  }
  context.assume(state,
                 terms.implication(terms.less(terms.integer(0), bytes), terms.conjunction(facts)));
}

/// Without provenance, the address space is one object.
void assumeOneObject(Context &context, State &state) {
  const auto span = prover::Rational::powerOfTwo(context.program.types.target().pointerBits);
  for (Term end : {context.terms.integer(0), context.terms.integer(span - 1)})
    context.assume(state, context.pointers.isWithinLimits(context.pointers.fromAddress(end)));
}

/// Regions are many and seldom matter, so the prover hears of them only here: of those with the
/// same base as `pointer`, or of the others.
void assumeRegions(Context &context, State &state, Term pointer, bool sameBase) {
  const auto baseOf = [&](Term address) {
    return context.pointers.root(context.pointers.split(address).base);
  };
  unsigned count = 0;
  for (const Region *region = state.regions; region && count < regionsConsidered;
       region = region->earlier)
    if ((baseOf(region->start) == baseOf(pointer)) == sameBase) {
      assumeLive(context, state, region->start, region->bytes);
      ++count;
    }
}

} // namespace

bool requireLimits(Context &context, const State &state, Term pointer, Term goal,
                   Explanation explain) {
  State informed = state.bare();
  if (!context.options.provenance)
    assumeOneObject(context, informed);
  for (const bool sameBase : {true, false}) {
    assumeRegions(context, informed, pointer, sameBase);
    if (context.holds(informed, goal))
      return true;
  }
  const auto holdsIn = [&](const State &inside) {
    State known = inside.bare();
    assumeRegions(context, known, pointer, true);
    return context.holds(known, goal);
  };
  return holdsWithHiddenRegions(context, state, holdsIn) ||
         context.require(informed, goal, explain);
}

void learnCastAddresses(Context &context, State &state, const Expr &ghost) {
  ir::walk(ghost, [&](const Expr &part) {
    if (part.kind != Expr::Kind::Convert || !part.type->is(TypeKind::Integer))
      return;
    const ir::Variable *variable = plainVariable(part.operands[0]);
    if (!variable || variable->isGhost || !variable->type->is(TypeKind::Pointer))
      return;
    if (Term pointer = state.frame.values.lookup(variable))
      learnAddress(context, state, pointer);
  });
}

Term computeChecked(Context &context, State &state, const Expr &operation,
                    llvm::ArrayRef<Term> operands, const Expr *update) {
  Term exact = compute(context, operation, operands);
  if (!exact)
    return combine(context, operation, operands, state.frame);
  if (!Check(context, state, operation, operands, update).isDefined(exact))
    return nullptr;
  // A mark often covers operations that cannot wrap, and a remainder makes every later proof
  // harder.
  if (!wraps(context, operation) || context.holds(state, fitsIn(context, exact, operation.type)))
    return exact;
  return wrapTo(context, exact, operation.type);
}

bool requireWithinObject(Context &context, const State &state, const Expr &source, Term origin,
                         Term moved) {
  if (!context.options.checkOverflow || origin == moved)
    return true;
  Term goal = context.terms.disjunction(
      {context.terms.equal(context.pointers.address(origin), context.pointers.address(moved)),
       context.pointers.isWithinLimits(moved)});
  return requireLimits(context, state, moved, goal, [&] {
    return Failure{
        Kind::Pointer,
        source.range,
        fmt::format("'{}' may point outside its object, which C forbids even if it is never read",
                    ir::spell(source)),
        {}};
  });
}

bool checkPointerSum(Context &context, State &state, const Expr &source, Term origin, Term moved) {
  if (!requireWithinObject(context, state, source, origin, moved))
    return false;
  prover::Terms &terms = context.terms;
  Term null = context.pointers.null();
  Term staysOffNull = terms.distinct(origin, null);
  // The one object then starts at null.
  if (!context.options.provenance)
    staysOffNull = terms.conjunction(
        {terms.less(terms.integer(0), context.pointers.address(origin)),
         terms.lessEqual(context.pointers.address(origin), context.pointers.address(moved))});
  if (context.options.checkOverflow)
    context.assume(state, terms.implication(staysOffNull, terms.distinct(moved, null)));
  return true;
}

void learnMemberAddress(Context &context, State &state, Term member) {
  const auto liesInMember = [&](const Chunk &chunk) {
    if (!chunk.shape.is(Shape::Kind::Cell))
      return false;
    Term part = chunk.address();
    while (part != member && context.vocabulary.fieldOf(part))
      part = part->operands[0];
    return part == member;
  };
  if (llvm::any_of(state.heap, liesInMember))
    context.assume(state, context.terms.distinct(member, context.pointers.null()));
}

bool requireFieldExists(Context &context, const State &state, const Expr &source, Term address) {
  const ir::Field *field = context.vocabulary.fieldOf(address);
  if (!context.options.checkOverflow || !field)
    return true;
  Term parent = address->operands[0];
  if (field->offset == 0)
    return requireFieldExists(context, state, source, parent);
  Term goal = context.pointers.isWithinLimits(
      context.pointers.add(parent, context.terms.integer(static_cast<int64_t>(field->offset))));
  return requireLimits(context, state, parent, goal, [&] {
    return Failure{Kind::Pointer,
                   source.range,
                   fmt::format("cannot form '{}': nothing shows that there is such a struct",
                               ir::spell(source)),
                   {}};
  });
}

} // namespace geist::engine
