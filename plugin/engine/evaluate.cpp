#include "engine/evaluate.h"

#include "engine/access.h"
#include "engine/arithmetic.h"
#include "engine/atomicity.h"
#include "engine/atomics.h"
#include "engine/boxes.h"
#include "engine/builtins.h"
#include "engine/call.h"
#include "engine/definedness.h"
#include "engine/doubts.h"
#include "engine/execute.h"
#include "engine/explain.h"
#include "engine/overlap.h"
#include "engine/pointer_casts.h"
#include "engine/pure.h"
#include "engine/rows.h"
#include "engine/sequencing.h"
#include "engine/tracked.h"
#include "engine/variables.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using ExprKind = ir::Expr::Kind;

/// A longer literal is known by its length alone.
constexpr size_t longestSpeltString = 1024;

Term charactersOf(Context &context, std::string_view text) {
  TermList characters;
  for (const char byte : text)
    characters.push_back(context.terms.integer(context.program.types.target().charIsSigned
                                                   ? int64_t{static_cast<signed char>(byte)}
                                                   : int64_t{static_cast<unsigned char>(byte)}));
  return context.lists.of(context.terms.intSort(), characters);
}

/// A literal with a NUL inside has more to read than its string.
void gainAllBytes(Context &context, State &state, Term pointer, std::string bytes, Range range) {
  bytes.push_back(0);
  const ir::Type *byte =
      context.program.prelude.predicates.find("string")->second->type->arguments[0]->pointee();
  gainChunk(context, state,
            {Shape::ofSlice(byte, false),
             context.dummyFraction(state),
             {pointer, context.terms.integer(static_cast<int64_t>(bytes.size())),
              charactersOf(context, bytes)},
             range});
}

class Evaluator {
public:
  explicit Evaluator(Context &context) : context(context), terms(context.terms) {}

  Results<Term> run(State &&state, const Expr &expression) {
    if (context.isStopped())
      return {};
    switch (expression.kind) {
    case ExprKind::Variable:
    case ExprKind::Dereference:
    case ExprKind::Member: return place(std::move(state), expression);
    default: break;
    }
    if (expression.isGhost && context.effects.of(expression).isMathematical()) {
      learnCastAddresses(context, state, expression);
      return yield(std::move(state), valueOf(context, expression, state.frame));
    }
    if (ir::isAtomicAccess(expression))
      return atomic(std::move(state), expression);
    switch (expression.kind) {
    case ExprKind::Load: return load(std::move(state), *expression.operands[0]);
    case ExprKind::AddressOf: return addressOf(std::move(state), expression);
    case ExprKind::String:
      return yield(std::move(state),
                   gainStringLiteral(context, state, expression.text, expression.range));
    case ExprKind::Conditional:
      return choose(std::move(state), expression, expression.operands[1], expression.operands[2]);
    case ExprKind::Assign:
    case ExprKind::Update: return assign(std::move(state), expression);
    case ExprKind::Call:
    case ExprKind::PointerCall: return evaluateCall(context, std::move(state), expression);
    case ExprKind::NewHandle: return createHandle(context, std::move(state), expression);
    case ExprKind::Builtin: return evaluateBuiltin(context, std::move(state), expression);
    case ExprKind::Comma: return comma(std::move(state), expression);
    case ExprKind::Statements: return evaluateStatements(context, std::move(state), expression);
    case ExprKind::CAssert: return cAssert(std::move(state), *expression.operands[0]);
    case ExprKind::Unsupported: return refuse(state, expression.range, expression.text);
    default: return operation(std::move(state), expression);
    }
  }

private:
  static Results<Term> yield(State &&state, Term value) {
    return value ? just(std::move(state), value) : Results<Term>();
  }

  Term nothing() { return terms.boolean(true); }

  Results<Term> refuse(const State &state, Range range, const std::string &construct) {
    context.fail(state, [&] { return unsupported(range, construct); });
    return {};
  }

  /// `p[i]` needs no check of its own where it is accessed: owning the cell is more.
  Results<Term> place(State &&state, const Expr &expression) {
    if (!isInMemory(expression))
      return yield(std::move(state), nothing());
    if (expression.kind == ExprKind::Variable) {
      if (!expression.variable->isGlobal && !state.frame.values.contains(expression.variable))
        return refuse(state, expression.range,
                      expression.variable->name.starts_with('(')
                          ? "the address of a compound literal in this position"
                          : "a jump past the declaration of '" + expression.variable->name + "'");
      return yield(std::move(state), engine::addressOf(context, expression, state.frame));
    }
    const Expr &inner = *expression.operands[0];
    if (expression.kind == ExprKind::Member)
      return then(run(std::move(state), inner), [&](State next, Term parent) {
        return yield(std::move(next), context.vocabulary.fieldAddress(*expression.field, parent));
      });
    if (inner.kind != ExprKind::PointerAdd)
      return run(std::move(state), inner);
    return then(evaluateOperands(context, std::move(state), inner),
                [&](State next, const TermList &operands) {
                  const bool isInside = staysInRow(context, next, inner, operands, true);
                  return yield(std::move(next),
                               isInside ? combine(context, inner, operands, next.frame) : nullptr);
                });
  }

  Results<Term> addressOf(State &&state, const Expr &expression) {
    const Expr &target = *expression.operands[0];
    if (!isInMemory(target))
      return refuse(state, expression.range, "the address of this value");
    if (!expression.isGhost && !mayPointTo(context, state, target, expression.range))
      return {};
    if (!expression.text.empty()) { // Why no such pointer may exist.
      context.fail(state, Kind::Pointer, expression.range,
                   fmt::format("cannot point to '{}': {}", ir::spell(target), expression.text));
      return {};
    }
    if (expression.flag)
      return place(std::move(state), target);
    // A row that decays to a pointer must exist, although its address alone may be just past the
    // end.
    if (target.kind == ExprKind::Dereference && indexesRow(*target.operands[0]) &&
        expression.type->pointee() != target.type)
      return then(place(std::move(state), target), [&](State next, Term row) {
        const bool exists =
            requireWithinObject(context, next, target, context.pointers.split(row).base, row);
        return yield(std::move(next), exists ? row : nullptr);
      });
    return then(checkedPlace(std::move(state), target), [&](State next, Term address) {
      const bool isChecked = expression.isGhost || target.kind != ExprKind::Member;
      if (!isChecked)
        learnMemberAddress(context, next, address);
      return yield(std::move(next),
                   isChecked || requireFieldExists(context, next, expression, address) ? address
                                                                                       : nullptr);
    });
  }

  /// A place that is not accessed, so that its pointer arithmetic needs checking.
  Results<Term> checkedPlace(State &&state, const Expr &target) {
    if (target.kind != ExprKind::Member)
      return run(std::move(state),
                 target.kind == ExprKind::Dereference ? *target.operands[0] : target);
    return then(checkedPlace(std::move(state), *target.operands[0]), [&](State next, Term parent) {
      return yield(std::move(next), context.vocabulary.fieldAddress(*target.field, parent));
    });
  }

  Results<Term> load(State &&state, const Expr &source) {
    return then(run(std::move(state), source), [&](State next, Term address) {
      const size_t since = context.progress.accesses.size();
      Results<Term> values = read(std::move(next), address, source);
      if (source.type->record)
        noteCopySource(context, since, address);
      return values;
    });
  }

  Results<Term> read(State &&state, Term address, const Expr &source) {
    if (source.type->is(ir::Type::Kind::Unsupported))
      return refuse(state, source.range, source.type->name);
    if (isInMemory(source))
      return source.isGhost || mayReadPlainly(context, state, address, source)
                 ? readMemory(context, std::move(state), address, source)
                 : Results<Term>();
    if (source.kind == ExprKind::Member)
      return then(
          read(std::move(state), address, *source.operands[0]), [&](State next, Term record) {
            return source.field->isGhost
                       ? refuse(next, source.range, "a ghost field of a struct value")
                       : yield(std::move(next), context.vocabulary.extract(*source.field, record));
          });
    Term value = state.frame.values.lookup(source.variable);
    if (!value)
      context.fail(state, [&] { return withoutValue(source); });
    return yield(std::move(state), value);
  }

  Results<Term> assign(State &&state, const Expr &expression) {
    const Expr &target = *expression.operands[0];
    if (!isInMemory(target) && target.kind != ExprKind::Variable)
      return refuse(state, expression.range, "an assignment to a part of a ghost struct value");
    const size_t since = context.progress.accesses.size();
    Results<TermList> evaluated = evaluateOperands(context, std::move(state), expression);
    const llvm::SmallVector<Access, 4> unordered(
        llvm::drop_begin(context.progress.accesses, since));
    const auto store = [&](State next, Term address, Term value, Term result) -> Results<Term> {
      if (isInMemory(target) && !expression.isGhost &&
          !mayWritePlainly(context, next, address, target))
        return {};
      const Write write{expression.range, isInMemory(target) ? nullptr : target.variable,
                        &target,          expression.operands[1],
                        address,          value};
      if (isInMemory(target)) {
        const OverlapCheck overlap(context, next, expression, address, unordered);
        States states = writeMemory(context, std::move(next), address, target, value, unordered);
        llvm::erase_if(states, [&](const State &written) { return !overlap.passes(written); });
        for (State &written : states)
          recordWrite(context, written, write);
        return withValue(std::move(states), result);
      }
      assignLocal(context, next, *target.variable, value);
      recordWrite(context, next, write);
      return yield(std::move(next), result);
    };
    return then(std::move(evaluated), [&](State next, const TermList &operands) {
      if (expression.kind == ExprKind::Assign)
        return store(std::move(next), operands[0], operands[1], operands[1]);
      return then(read(std::move(next), operands[0], target), [&](State current, Term old) {
        Term value = formula(current, expression, *expression.operands[2], old, operands[1]);
        return value ? store(std::move(current), operands[0], value, expression.flag ? old : value)
                     : Results<Term>();
      });
    });
  }

  Results<Term> atomic(State &&state, const Expr &expression) {
    return evaluateAtomic(
        context, std::move(state), expression, [&](State &current, Term old, Term right) {
          return formula(current, expression, *expression.operands[2], old, right);
        });
  }

  Term formula(State &state, const Expr &update, const Expr &part, Term old, Term right) {
    if (part.kind == ExprKind::OldValue)
      return old;
    if (part.kind == ExprKind::RightSide)
      return right;
    TermList operands;
    for (const Expr *operand : part.operands)
      if (!operands.emplace_back(formula(state, update, *operand, old, right)))
        return nullptr;
    return apply(state, part, operands, &update);
  }

  Term apply(State &state, const Expr &expression, llvm::ArrayRef<Term> operands,
             const Expr *update) {
    if (!staysInRow(context, state, expression, operands, false))
      return nullptr;
    switch (expression.kind) {
    case ExprKind::Opaque: {
      Term value = terms.fresh("_", context.vocabulary.sort(expression.type));
      assumeLimits(context, state, value, expression.type);
      return value;
    }
    case ExprKind::Unary:
    case ExprKind::Binary:
    case ExprKind::Convert:
    case ExprKind::PointerAdd:
    case ExprKind::PointerDistance:
      if (!expression.isGhost)
        return computeChecked(context, state, expression, operands, update);
      break;
    default: break;
    }
    return combine(context, expression, operands, state.frame);
  }

  Results<Term> operation(State &&state, const Expr &expression) {
    if (concernsProvenance(context, expression))
      return evaluatePointerCast(context, std::move(state), expression);
    if (expression.kind == ExprKind::Binary && expression.op == ir::Operator::And)
      return choose(std::move(state), expression, expression.operands[1], nullptr);
    if (expression.kind == ExprKind::Binary && expression.op == ir::Operator::Or)
      return choose(std::move(state), expression, nullptr, expression.operands[1]);
    return then(evaluateOperands(context, std::move(state), expression),
                [&](State next, const TermList &operands) {
                  return yield(std::move(next), apply(next, expression, operands, nullptr));
                });
  }

  /// A missing side stands for the condition's own value.
  Results<Term> choose(State &&state, const Expr &whole, const Expr *whenTrue,
                       const Expr *whenFalse) {
    const Expr &test = *whole.operands[0];
    return then(run(std::move(state), test), [&](State tested, Term condition) {
      const prover::Path before = tested.path;
      const Event *history = tested.history;
      const unsigned serial = context.lastSerial();
      Results<Term> results;
      bool isSimpleFork = true;
      for (auto &[side, isTrue] : context.branch(std::move(tested), condition, &test)) {
        const Expr *chosen = isTrue ? whenTrue : whenFalse;
        Results<Term> values =
            chosen ? run(std::move(side), *chosen) : yield(std::move(side), terms.boolean(isTrue));
        isSimpleFork = isSimpleFork && values.size() == 1 &&
                       !(chosen && context.effects.of(*chosen).changesState());
        append(results, std::move(values));
      }
      if (isSimpleFork && results.size() == 2 && serial == context.lastSerial() &&
          results[0].value->sort == results[1].value->sort)
        rejoin(results, condition, before, history);
      return results;
    });
  }

  /// The two sides changed nothing but what is known, so one path can stand for both.
  void rejoin(Results<Term> &sides, Term condition, prover::Path before, const Event *history) {
    const auto learnt = [&](const State &side) {
      TermList facts;
      for (prover::Path path = side.path; path != before; path = path->earlier)
        facts.push_back(path->fact);
      facts.pop_back(); // the branch condition itself
      return terms.conjunction(facts);
    };
    Term facts = terms.ite(condition, learnt(sides[0].state), learnt(sides[1].state));
    sides[0].value = terms.ite(condition, sides[0].value, sides[1].value);
    sides.pop_back();
    sides[0].state.path = before;
    sides[0].state.history = history;
    context.assume(sides[0].state, facts);
  }

  Results<Term> comma(State &&state, const Expr &expression) {
    Results<Term> results = yield(std::move(state), nothing());
    for (const Expr *operand : expression.operands)
      results = then(std::move(results),
                     [&](State next, Term) { return run(std::move(next), *operand); });
    return results;
  }

  Results<Term> cAssert(State &&state, const Expr &condition) {
    return then(run(std::move(state), condition), [&](State next, Term fact) -> Results<Term> {
      const auto explain = [&] {
        return Failure{Kind::Assert,
                       condition.range,
                       fmt::format("cannot prove '{}'", ir::spell(condition)),
                       {}};
      };
      if (!context.require(next, fact, explain) || fact->is(prover::Op::False))
        return {};
      context.assume(next, fact);
      return yield(std::move(next), nothing());
    });
  }

  Context &context;
  prover::Terms &terms;
};

} // namespace

Results<Term> evaluate(Context &context, State state, const Expr &expression) {
  return Evaluator(context).run(std::move(state), expression);
}

Results<TermList> evaluateEach(Context &context, State state,
                               llvm::ArrayRef<const Expr *> expressions) {
  Results<TermList> results = just(std::move(state), TermList());
  for (const Expr *expression : expressions)
    results = then(std::move(results), [&](State before, const TermList &earlier) {
      return then(evaluate(context, std::move(before), *expression), [&](State after, Term value) {
        TermList values = earlier;
        values.push_back(value);
        return just(std::move(after), std::move(values));
      });
    });
  return results;
}

Results<bool> decide(Context &context, State state, const Expr &condition) {
  return then(evaluate(context, std::move(state), condition), [&](State next, Term value) {
    return context.branch(std::move(next), value, &condition);
  });
}

States initialize(Context &context, State state, const Object &object, const Expr *initializer) {
  if (!initializer) {
    produceObject(context, state, object, nullptr);
    return just(std::move(state));
  }
  if (object.type->is(ir::Type::Kind::Array) &&
      (initializer->kind == ExprKind::Aggregate || initializer->kind == ExprKind::Zero))
    return then(
        evaluateOperands(context, std::move(state), *initializer),
        [&](State next, const TermList &elements) {
          for (Term element : elements)
            if (!requireNoLinks(context, next, object.type->element(), element, initializer->range))
              return States();
          produceZeroPadded(context, next, object, elements);
          return just(std::move(next));
        });
  return then(evaluate(context, std::move(state), *initializer), [&](State next, Term value) {
    if (!requireNoLinks(context, next, object.type, value, initializer->range))
      return States();
    produceObject(context, next, object, value);
    return just(std::move(next));
  });
}

Term gainStringLiteral(Context &context, State &state, const std::string &bytes, Range range) {
  prover::Terms &terms = context.terms;
  const auto listOf = [&](std::string_view part) {
    TermList characters;
    if (part.size() <= longestSpeltString)
      for (const char byte : part)
        characters.push_back(terms.integer(context.program.types.target().charIsSigned
                                               ? int64_t{static_cast<signed char>(byte)}
                                               : int64_t{static_cast<unsigned char>(byte)}));
    return context.lists.of(terms.intSort(), characters);
  };
  const std::string_view text = std::string_view(bytes).substr(0, bytes.find('\0'));
  Term contents = listOf(text);
  if (text.size() > longestSpeltString) {
    contents = terms.fresh("_", contents->sort);
    context.assume(state, terms.equal(context.lists.length(contents),
                                      terms.integer(static_cast<int64_t>(text.size()))));
  }
  Expr literal{};
  literal.kind = ExprKind::String;
  literal.text = text.substr(0, 40);
  Term pointer = terms.fresh(ir::spell(literal), context.vocabulary.pointerSort());
  context.assume(state, terms.distinct(pointer, context.pointers.null()));
  context.addRegion(state, pointer, terms.integer(static_cast<int64_t>(bytes.size() + 1)));
  if (text.size() < bytes.size() && bytes.size() <= longestSpeltString)
    gainAllBytes(context, state, pointer, bytes, range);
  // The pointer is new, so there is nothing to merge with, and facts about the text can wait.
  state.heap.push_back({stringShape(context),
                        context.dummyFraction(state),
                        {pointer, contents},
                        range,
                        {},
                        context.nextSerial()});
  if (text.size() < bytes.size()) {
    const ir::Type *character = context.vocabulary.predicateOf(stringShape(context).predicate)
                                    ->type->arguments[0]
                                    ->pointee();
    const std::string all = bytes + '\0';
    gainChunk(context, state,
              {Shape::ofSlice(character, false),
               context.dummyFraction(state),
               {pointer, terms.integer(static_cast<int64_t>(all.size())),
                all.size() <= longestSpeltString ? listOf(all) : terms.fresh("_", contents->sort)},
               range});
  }
  return pointer;
}

} // namespace geist::engine
