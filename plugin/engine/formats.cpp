#include "engine/formats.h"

#include "engine/format_string.h"
#include "engine/printing.h"
#include "engine/string_views.h"
#include "ir/spell.h"
#include "ir/walk.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using ConversionKind = Conversion::Kind;
using TypeKind = ir::Type::Kind;

bool isByte(const ir::Type *type) { return type->is(TypeKind::Integer) && type->bits == 8; }

bool callsLibrary(const Expr &expression, std::string_view name) {
  return expression.kind == Expr::Kind::Call && expression.function->isLibrary &&
         expression.function->name == name;
}

/// A detour through an integer may change the pointer.
const Expr *withoutPointerCasts(const Expr *pointer) {
  while (pointer->kind == Expr::Kind::Convert && pointer->operands[0]->type->is(TypeKind::Pointer))
    pointer = pointer->operands[0];
  return pointer;
}

class FormattedCall {
public:
  FormattedCall(Context &context, const Invocation &invocation)
      : context(context), terms(context.terms), invocation(invocation),
        named(invocation.callee->contract->parameters.size()),
        isScan(llvm::StringRef(invocation.callee->name).ends_with("scanf")) {}

  Results<Term> run(State state) {
    if (const auto problem = readFormat()) {
      context.fail(state, Kind::Format, problem->range, problem->message);
      return {};
    }
    if (isScan)
      return scan(std::move(state), 0, {});
    if (invocation.callee->name == "sprintf")
      return printUnbounded(std::move(state));
    return invocation.callee->name == "snprintf" ? printBounded(std::move(state))
                                                 : print(std::move(state));
  }

private:
  [[nodiscard]] const Expr &argument(size_t index) const {
    return *invocation.source->operands[named + index];
  }
  [[nodiscard]] Term value(size_t index) const { return invocation.arguments[named + index]; }

  /// What a pointer argument points to. `&array` is as good as `array`.
  [[nodiscard]] const ir::Type *targetOf(size_t index) const {
    const ir::Type *pointee = argument(index).type->pointee();
    return pointee->is(TypeKind::Array) ? pointee->element() : pointee;
  }

  [[nodiscard]] bool suits(const Conversion &conversion, size_t index) const {
    const ir::Type *type = argument(index).type;
    if (conversion.kind == ConversionKind::Pointer)
      return type->is(TypeKind::Pointer);
    if (isScan || conversion.kind == ConversionKind::String) {
      if (!type->is(TypeKind::Pointer))
        return false;
      type = targetOf(index);
    }
    if (conversion.kind == ConversionKind::String ||
        (isScan && conversion.kind == ConversionKind::Character))
      return isByte(type);
    return type->is(conversion.kind == ConversionKind::Float ? TypeKind::Float
                                                             : TypeKind::Integer) &&
           type->bits == conversion.bits;
  }

  std::optional<report::Note> readFormat() {
    const Expr *literal = withoutPointerCasts(invocation.source->operands[named - 1]);
    if (literal->kind != Expr::Kind::String)
      return report::Note{
          literal->range,
          "the format must be a string literal, so that its arguments can be checked"};
    format = (isScan ? parseScanFormat : parsePrintFormat)(literal->text,
                                                           context.program.types.target());
    if (!format.problem.empty())
      return report::Note{literal->range, format.problem};
    for (size_t i = 0; i < format.conversions.size(); ++i) {
      const Conversion &conversion = format.conversions[i];
      if (named + i == invocation.arguments.size())
        return report::Note{literal->range,
                            fmt::format("the conversion '{}' has no argument", conversion.text)};
      if (!suits(conversion, i))
        return report::Note{argument(i).range,
                            fmt::format("the conversion '{}' does not take a '{}'", conversion.text,
                                        ir::spell(argument(i).type))};
      if (isScan && conversion.kind == ConversionKind::String && !conversion.width)
        return report::Note{
            literal->range,
            fmt::format("the conversion '{}' can overrun any buffer: give it a width",
                        conversion.text)};
    }
    return std::nullopt;
  }

  auto blame(size_t index, const char *need) {
    return [this, index, need](const State &, Kind kind, const std::string &reason) {
      return Failure{kind,
                     argument(index).range,
                     fmt::format("'{}' needs {} at '{}', but {}", format.conversions[index].text,
                                 need, ir::spell(argument(index)), reason),
                     {}};
    };
  }

  using Arguments = std::vector<Printed>;

  /// What `strerror` returns lasts until it is called again, which no other operand may do.
  [[nodiscard]] bool isFreshErrorText(size_t index) const {
    bool isFresh = callsLibrary(*withoutPointerCasts(&argument(index)), "strerror");
    for (const Expr *operand : invocation.source->operands)
      if (isFresh && operand != &argument(index))
        ir::walk(*operand, [&](const Expr &part) {
          isFresh &= part.kind != Expr::Kind::PointerCall && !part.statements &&
                     (part.kind != Expr::Kind::Call ||
                      (part.function->isLibrary && part.function->name != "strerror" &&
                       part.function->name != "perror"));
        });
    return isFresh;
  }

  /// The argument of a `*`, which is read as an `int` whatever its sign.
  [[nodiscard]] Term amountAt(size_t index) const {
    const ir::Type *type = argument(index).type;
    if (type->isSigned)
      return value(index);
    Term span = terms.integer(prover::Rational::powerOfTwo(type->bits));
    return terms.ite(terms.less(terms.scale(2, value(index)), span), value(index),
                     terms.subtract(value(index), span));
  }

  [[nodiscard]] Printed amountsOf(size_t index) const {
    const Conversion &conversion = format.conversions[index];
    const auto written = [&](std::optional<uint64_t> amount) {
      return amount ? terms.integer(static_cast<int64_t>(*amount)) : nullptr;
    };
    return {value(index), nullptr,
            conversion.takesWidth ? amountAt(index - (conversion.takesPrecision ? 2 : 1))
                                  : written(conversion.width),
            conversion.takesPrecision ? amountAt(index - 1) : written(conversion.precision)};
  }

  /// With a precision, that many characters will do in place of a string.
  Results<Printed> readArgument(State state, size_t index) {
    Printed printed = amountsOf(index);
    if (format.conversions[index].kind != ConversionKind::String || isFreshErrorText(index))
      return just(std::move(state), printed);
    const Request string{stringShape(context), {value(index), nullptr}};
    if (printed.precision && !findChunk(context, state, string) &&
        context.holds(state,
                      terms.conjunction({terms.lessEqual(terms.integer(0), printed.precision),
                                         terms.distinct(value(index), context.pointers.null())}))) {
      const Request array{Shape::ofSlice(targetOf(index), false),
                          {value(index), printed.precision, nullptr}};
      const auto isOwned = [&] {
        return context.attempt([&] { return take(context, state, array, blame(index, "")); })
            .has_value();
      };
      if (context.escalate(isOwned, prover::Effort::Deep))
        return just(std::move(state), printed);
    }
    prepareString(context, state, value(index));
    return then(locate(context, std::move(state), string, blame(index, "a string")),
                [&](State located, size_t found) {
                  printed.text = located.heap[found].value();
                  return just(std::move(located), printed);
                });
  }

  Results<Arguments> readArguments(State state) {
    Results<Arguments> results = just(std::move(state), Arguments());
    for (size_t i = 0; i < format.conversions.size(); ++i)
      results = then(std::move(results), [&](State next, const Arguments &earlier) {
        return then(readArgument(std::move(next), i), [&](State after, const Printed &printed) {
          Arguments all = earlier;
          all.push_back(printed);
          return just(std::move(after), std::move(all));
        });
      });
    return results;
  }

  /// The strings are looked for while the callee has its buffer, so that they cannot overlap it.
  Results<Term> print(State state) {
    const auto findStrings = [&](State during) {
      return statesOf(readArguments(std::move(during)));
    };
    Invocation checked = invocation;
    checked.meanwhile = findStrings;
    return callByContract(context, std::move(state), checked);
  }

  template <class Rule> Results<Term> withOutput(State state, Rule rule) {
    return then(readArguments(std::move(state)), [&](State next, const Arguments &arguments) {
      const Output output = outputOf(context, next, format, arguments);
      return rule(std::move(next), output);
    });
  }

  /// Beyond this, the call fails.
  Term fitsResult(const Output &output) {
    const unsigned bits = context.program.types.target().intBits;
    return terms.less(output.length, terms.integer(prover::Rational::powerOfTwo(bits - 1)));
  }

  /// The contract of `snprintf` leaves a string in the buffer. This tells which.
  Results<Term> printBounded(State state) {
    return withOutput(std::move(state), [&](State ready, const Output &output) {
      return then(print(std::move(ready)), [&](State after, Term result) {
        Term fits = fitsResult(output);
        context.assume(after,
                       terms.equal(result, terms.ite(fits, output.length, terms.integer(-1))));
        const auto found =
            findChunk(context, after, {stringShape(context), {invocation.arguments[0], nullptr}});
        Term room = terms.subtract(invocation.arguments[1], terms.integer(1));
        if (found && !output.mayHoldNul) {
          Term stored = terms.ite(terms.lessEqual(output.length, room), output.text,
                                  context.lists.take(room, output.text));
          context.assume(
              after,
              terms.implication(terms.conjunction({fits, terms.lessEqual(terms.integer(0), room)}),
                                terms.equal(after.heap[*found].value(), stored)));
        }
        return just(std::move(after), result);
      });
    });
  }

  /// `sprintf` takes room for the longest text that the format may yield.
  Results<Term> printUnbounded(State state) {
    const auto lacksRoom = [&](const State &, Kind kind, const std::string &reason) {
      const Expr &buffer = *invocation.source->operands[0];
      return Failure{kind,
                     buffer.range,
                     fmt::format("'sprintf' needs room at '{}' for all that its format may yield, "
                                 "and a NUL, but {}",
                                 ir::spell(buffer), reason),
                     {}};
    };
    return withOutput(std::move(state), [&](State ready, const Output &output) {
      const Request room = Request{
          Shape::ofSlice(characterType(context), true),
          {invocation.arguments[0], terms.add(output.length, terms.integer(1)),
           nullptr}}.exactly(terms.real(1));
      return then(take(context, std::move(ready), room, lacksRoom), [&](State rest, Chunk buffer) {
        return then(print(std::move(rest)), [&](State after, Term result) {
          return storeOutput(std::move(after), buffer, output, result);
        });
      });
    });
  }

  Results<Term> storeOutput(State state, Chunk buffer, const Output &output, Term result) {
    Term fits = fitsResult(output);
    context.assume(state, terms.equal(result, terms.ite(fits, output.length, terms.integer(-1))));
    return then(context.branch(std::move(state), fits), [&](State side, bool isStored) {
      Chunk stored = buffer;
      if (!isStored) {
        context.record(side, {Event::Kind::Remark, invocation.range, nullptr,
                              "on the path where the text is longer than INT_MAX"});
        stored.arguments.back() = terms.fresh("_", buffer.value()->sort);
      } else if (output.mayHoldNul) {
        stored.shape.isOptional = false;
        stored.arguments.back() = context.lists.append(
            output.text, context.lists.of(terms.intSort(), {terms.integer(0)}));
      } else {
        stored = {stringShape(context),
                  buffer.fraction,
                  {buffer.address(), output.text},
                  invocation.range};
      }
      gainChunk(context, side, std::move(stored));
      return just(std::move(side), result);
    });
  }

  /// Takes the targets from the `index`th on, calls, and gives them all back.
  Results<Term> scan(State state, size_t index, const std::vector<Chunk> &targets) {
    if (index == format.conversions.size())
      return then(callByContract(context, std::move(state), invocation), [&](State after,
                                                                             Term stored) {
        context.assume(after, terms.lessEqual(stored, terms.integer(static_cast<int64_t>(index))));
        States states = just(std::move(after));
        for (size_t i = 0; i < targets.size(); ++i)
          states = then(std::move(states), [&](State next) {
            return giveBack(std::move(next), targets[i], i, stored);
          });
        return withValue(std::move(states), stored);
      });
    const Conversion &conversion = format.conversions[index];
    Request request = Request::forCell(Shape::ofCell(targetOf(index), true), value(index));
    if (conversion.width && (conversion.kind == ConversionKind::String ||
                             conversion.kind == ConversionKind::Character)) {
      const uint64_t length =
          *conversion.width + (conversion.kind == ConversionKind::String ? 1 : 0);
      request = {Shape::ofSlice(targetOf(index), true),
                 {value(index), terms.integer(static_cast<int64_t>(length)), nullptr}};
    }
    request = request.exactly(terms.real(1));
    return then(locate(context, std::move(state), request, blame(index, "room")),
                [&](State located, size_t found) {
                  std::vector<Chunk> taken = targets;
                  taken.push_back(removeChunk(context, located, found, request));
                  return scan(std::move(located), index + 1, taken);
                });
  }

  /// The string, and the bytes after its NUL, which stay as initialized as they were.
  States giveBackString(State state, Chunk buffer) {
    Term text = terms.fresh("_", context.lists.listOf(terms.intSort()));
    Term used = terms.add(context.lists.length(text), terms.integer(1));
    gainChunk(context, state,
              {stringShape(context), buffer.fraction, {buffer.address(), text}, invocation.range});
    buffer.arguments = {context.pointers.add(buffer.address(), used),
                        terms.subtract(buffer.count(), used),
                        terms.fresh("_", buffer.value()->sort)};
    gainChunk(context, state, std::move(buffer));
    return just(std::move(state));
  }

  /// A target is initialized if it was before, or if the call says that it stored it.
  States giveBack(State state, const Chunk &target, size_t index, Term stored) {
    Term isStored = terms.less(terms.integer(static_cast<int64_t>(index)), stored);
    const bool isCell = target.shape.is(Shape::Kind::Cell);
    return then(context.branch(std::move(state), isStored), [&](State side, bool wasStored) {
      Chunk chunk = target;
      if (wasStored && format.conversions[index].kind == ConversionKind::String)
        return giveBackString(std::move(side), target);
      // `%5c` counts as stored even if the input ends early.
      chunk.shape.isOptional = target.shape.isOptional && !(wasStored && isCell);
      Sort element = context.vocabulary.sort(chunk.shape.cell);
      element = chunk.shape.isOptional ? context.lists.optionOf(element) : element;
      chunk.arguments.back() = terms.fresh("_", isCell ? element : context.lists.listOf(element));
      if (!wasStored)
        context.record(side, {Event::Kind::Remark, argument(index).range, nullptr,
                              "on the path where nothing is stored here"});
      gainChunk(context, side, std::move(chunk));
      return just(std::move(side));
    });
  }

  Context &context;
  prover::Terms &terms;
  const Invocation &invocation;
  size_t named;
  bool isScan;
  Format format;
};

} // namespace

Results<Term> callWithFormat(Context &context, State state, const Invocation &invocation) {
  return FormattedCall(context, invocation).run(std::move(state));
}

} // namespace geist::engine
