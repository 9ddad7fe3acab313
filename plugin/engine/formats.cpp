#include "engine/formats.h"

#include "engine/format_string.h"
#include "ir/spell.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::Expr;
using ConversionKind = Conversion::Kind;
using TypeKind = ir::Type::Kind;

bool isByte(const ir::Type *type) { return type->is(TypeKind::Integer) && type->bits == 8; }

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
    return isScan ? scan(std::move(state), 0, {}) : print(std::move(state));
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
    if (conversion.kind == ConversionKind::String || conversion.kind == ConversionKind::Character)
      return isByte(type);
    return type->is(conversion.kind == ConversionKind::Float ? TypeKind::Float
                                                             : TypeKind::Integer) &&
           type->bits == conversion.bits;
  }

  std::optional<report::Note> readFormat() {
    const Expr *literal = invocation.source->operands[named - 1];
    while (literal->kind == Expr::Kind::Convert)
      literal = literal->operands[0];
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

  /// The strings are looked for while the callee has its buffer, so that they cannot overlap it.
  Results<Term> print(State state) {
    const auto findStrings = [&](State during) {
      States states = just(std::move(during));
      for (size_t i = 0; i < format.conversions.size(); ++i)
        if (format.conversions[i].kind == ConversionKind::String)
          states = then(std::move(states), [&](State next) {
            return statesOf(locate(context, std::move(next),
                                   {stringShape(context), {value(i), nullptr}},
                                   blame(i, "a string")));
          });
      return states;
    };
    Invocation checked = invocation;
    checked.meanwhile = findStrings;
    return callByContract(context, std::move(state), checked);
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
