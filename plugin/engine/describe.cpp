#include "engine/describe.h"

#include "engine/tracked.h"
#include "ir/spell.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using ir::asOperand;
using prover::Op;
using prover::Rational;

/// A message that showed more would not be read.
constexpr unsigned mostNodes = 60;

class Describer {
public:
  Describer(Context &context, const Frame &names) : context(context), names(names) {}

  std::string term(Term value) {
    if (!value)
      return "_";
    if (value == context.pointers.null())
      return "0";
    if (const ir::Variable *variable =
            value->is(Op::Number) || value->is(Op::True) || value->is(Op::False) ? nullptr
                                                                                 : nameOf(value))
      return addressPrefix(*variable) + variable->name;
    if (++nodes > mostNodes)
      return "...";
    switch (value->op) {
    case Op::True: return "true";
    case Op::False: return "false";
    case Op::Number: return value->constant.str();
    case Op::Apply: return application(value);
    case Op::Not: return "!" + operand(value->operands[0]);
    case Op::Ite:
      if (isDivisionOfC(value))
        return term(value->operands[2]);
      return operand(value->operands[0]) + " ? " + operand(value->operands[1]) + " : " +
             operand(value->operands[2]);
    case Op::Sum: return sum(value);
    case Op::ToReal: return term(value->operands[0]);
    default: return joined(value->operands, infixOf(value->op), true);
    }
  }

  std::string resource(const Shape &shape, const ir::Predicate *generic, Term fraction,
                       llvm::ArrayRef<Term> arguments) {
    std::string text;
    if (fraction && fraction != context.terms.real(1))
      text = "[" + (context.isDummy(fraction) ? "_" : term(fraction)) + "]";
    if (const ir::Field *field = linkedField(context, shape); field && arguments[0])
      return text + place(context.vocabulary.fieldAddress(*field, arguments[0]), field->type) +
             " |-> " + (arguments[1] ? term(arguments[1]) : "?" + field->name);
    if (!shape.isMemory())
      return text + (generic ? generic->name : term(shape.predicate)) + "(" +
             joined(arguments, ", ", false) + ")";
    text += shape.is(Shape::Kind::Cell) ? place(arguments[0], shape.cell)
                                        : slice(arguments[0], arguments[1], shape.cell);
    const std::string value = term(arguments.back());
    return text + (shape.isOptional && value != "_" && shape.is(Shape::Kind::Cell) &&
                           !value.starts_with("some(")
                       ? " |-?-> " + value
                       : " |-> " + (shape.isOptional ? "_" : value));
  }

  std::string place(Term address, const ir::Type *type) {
    if (!address)
      return "_";
    if (const ir::Field *field = context.vocabulary.fieldOf(address)) {
      const std::string parent =
          placeOfSize(address->operands[0],
                      context.terms.integer(static_cast<int64_t>(field->parent->size.value_or(1))));
      return (parent.starts_with("*") ? parent.substr(1) + "->" : parent + ".") + field->name;
    }
    return placeOfSize(address, context.sizeOf(type));
  }

private:
  static std::string addressPrefix(const ir::Variable &variable) {
    return variable.livesInMemory && !variable.type->is(ir::Type::Kind::Array) ? "&" : "";
  }

  static const char *infixOf(Op op) {
    switch (op) {
    case Op::And: return " && ";
    case Op::Or: return " || ";
    case Op::Equal: return " == ";
    case Op::LessEqual: return " <= ";
    case Op::Less: return " < ";
    case Op::Product: return " * ";
    case Op::Quotient: return " / ";
    case Op::Modulo: return " % ";
    case Op::BitAnd: return " & ";
    case Op::BitOr: return " | ";
    default: return " ^ ";
    }
  }

  /// C's `/` and `%` round towards zero, which takes a choice by the dividend's sign.
  [[nodiscard]] bool isDivisionOfC(Term choice) const {
    prover::Terms &terms = context.terms;
    Term positive = choice->operands[2];
    if (!positive->isInt() || (!positive->is(Op::Quotient) && !positive->is(Op::Modulo)))
      return false;
    Term dividend = positive->operands[0];
    Term mirrored = terms.rebuild(positive, {terms.scale(-1, dividend), positive->operands[1]});
    return choice ==
           terms.ite(terms.less(dividend, terms.integer(0)), terms.scale(-1, mirrored), positive);
  }

  /// A real variable before a ghost one, a typed pointer before a `void *`, then the first
  /// declared.
  [[nodiscard]] const ir::Variable *nameOf(Term value) const {
    const auto rank = [](const ir::Variable *variable) {
      const bool isUntyped = variable->type->is(ir::Type::Kind::Pointer) &&
                             variable->type->pointee()->is(ir::Type::Kind::Void);
      return std::tuple(variable->isGhost, isUntyped, variable->range.first.raw,
                        std::string_view(variable->name));
    };
    const ir::Variable *best = nullptr;
    names.values.forEach([&](const ir::Variable *variable, Term held) {
      if (held == value && !variable->name.empty() && (!best || rank(variable) < rank(best)))
        best = variable;
    });
    return best;
  }

  std::string operand(Term value) { return asOperand(term(value)); }

  std::string joined(llvm::ArrayRef<Term> values, const char *separator, bool areOperands) {
    std::vector<std::string> parts;
    for (Term value : values)
      parts.push_back(areOperands ? operand(value) : term(value));
    return llvm::join(parts, separator);
  }

  std::string sum(Term value) {
    std::string text;
    const auto add = [&](const Rational &factor, const std::string &name) {
      const Rational size = factor < 0 ? -factor : factor;
      const char *sign = factor < 0 ? " - " : " + ";
      text += text.empty() ? (factor < 0 ? "-" : "") : sign;
      text += name.empty() ? size.str() : (size == 1 ? name : size.str() + " * " + name);
    };
    for (const bool positive : {true, false}) {
      for (auto [part, factor] : llvm::zip(value->operands, value->coefficients))
        if ((factor > 0) == positive)
          add(factor, part->is(Op::Product) ? term(part) : operand(part));
      if (!value->constant.isZero() && (value->constant > 0) == positive)
        add(value->constant, "");
    }
    return text;
  }

  /// A pointer as a base and a count of elements of this size.
  std::pair<Term, Term> indexed(Term pointer, Term size) {
    const auto [base, bytes] = context.pointers.split(pointer);
    Term zero = context.terms.integer(0);
    if (nameOf(pointer) || context.terms.modulo(bytes, size) != zero)
      return {pointer, zero};
    return {base, context.terms.quotient(bytes, size)};
  }

  std::string arrayName(Term pointer) {
    std::string text = operand(pointer);
    if (!text.starts_with("&"))
      return text;
    const ir::Field *field = context.vocabulary.fieldOf(pointer);
    return field && field->type->is(ir::Type::Kind::Array) ? text.substr(1) : "(" + text + ")";
  }

  std::string placeOfSize(Term address, Term size) {
    const auto [base, index] =
        size == context.terms.integer(0) ? std::pair(address, size) : indexed(address, size);
    if (index != context.terms.integer(0))
      return arrayName(base) + "[" + term(index) + "]";
    const std::string pointer = operand(address);
    return pointer.starts_with("&") ? pointer.substr(1) : "*" + pointer;
  }

  std::string slice(Term start, Term count, const ir::Type *type) {
    if (!start)
      return "_[..]";
    const auto [base, first] = indexed(start, context.sizeOf(type));
    return fmt::format("{}[{}..{}]", arrayName(base), term(first),
                       term(count ? context.terms.add(first, count) : nullptr));
  }

  /// A conversion that programs do not write.
  [[nodiscard]] bool isImplicit(const prover::Symbol &symbol) const {
    const Meaning *meaning =
        context.vocabulary.meaningOf(symbol.constructor ? symbol.constructor : &symbol);
    return meaning &&
           (meaning->kind == Meaning::Kind::ToAny || meaning->kind == Meaning::Kind::FromAny ||
            meaning->kind == Meaning::Kind::Precise);
  }

  /// A value that no variable has now. A prefix tells it from the variable of the same name.
  std::string constant(Term value) {
    std::string name = value->symbol->name;
    if (context.vocabulary.meaningOf(value->symbol))
      return name;
    if (const ir::Variable *holder = context.progress.holders.lookup(value))
      name = holder->name;
    bool isTaken = false;
    names.values.forEach(
        [&](const ir::Variable *variable, Term) { isTaken = isTaken || variable->name == name; });
    return isTaken ? "old_" + name : name;
  }

  /// Of `length` on a list that is spelt out, as a string literal's is.
  [[nodiscard]] std::optional<size_t> literalLength(Term call) const {
    if (call->operands.size() != 1 || call->symbol->name != "length" ||
        call->operands[0]->sort->name != "list")
      return std::nullopt;
    size_t length = 0;
    for (Term rest = call->operands[0]; rest->applies(prover::Symbol::Kind::Constructor);
         rest = rest->operands.back(), ++length)
      if (rest->operands.empty())
        return length;
    return std::nullopt;
  }

  /// A field of a struct value. Programs do not write the other selectors.
  std::string member(Term selection) {
    const Meaning *meaning = context.vocabulary.meaningOf(selection->symbol->constructor);
    unsigned index = 0;
    if (meaning && meaning->kind == Meaning::Kind::Record)
      for (const ir::Field *field : meaning->as<ir::Record>().fields)
        if (!field->isGhost && index++ == selection->symbol->field)
          return operand(selection->operands[0]) + "." + field->name;
    return "_";
  }

  std::string application(Term value) {
    const ir::Predicate *predicate = context.vocabulary.predicateOf(value);
    const bool hasSite = (predicate && predicate->site) ||
                         context.vocabulary.meaningOf(value, Meaning::Kind::LocalLemma);
    const llvm::ArrayRef<Term> operands = value->operands.drop_front(hasSite ? 1 : 0);
    if (const ir::Field *field = context.vocabulary.fieldOf(value))
      return "&" + place(value, field->type);
    if (const std::optional<size_t> length = literalLength(value))
      return std::to_string(*length);
    if (isImplicit(*value->symbol))
      return term(operands[0]);
    if (context.vocabulary.meaningOf(value, Meaning::Kind::ApplyValue))
      return operand(operands[0]) + "(" + term(operands[1]) + ")";
    if (const auto [base, bytes] = context.pointers.split(value); base != value) {
      const ir::Variable *variable = nameOf(base);
      const bool isTyped = variable && !variable->type->arguments.empty() &&
                           context.program.types.sizeOf(variable->type->pointee()).value_or(0) > 0;
      const auto [start, index] = indexed(value, isTyped ? context.sizeOf(variable->type->pointee())
                                                         : context.terms.integer(1));
      return start == value ? fmt::format("(char *){} + {}", operand(base), operand(bytes))
                            : operand(base) + " + " + term(index);
    }
    if (value->symbol->kind == prover::Symbol::Kind::Selector)
      return operands[0]->sort == context.vocabulary.pointerSort()
                 ? "(uintptr_t)" + operand(operands[0])
                 : member(value);
    return operands.empty() ? constant(value)
                            : value->symbol->name + "(" + joined(operands, ", ", false) + ")";
  }

  Context &context;
  const Frame &names;
  unsigned nodes = 0;
};

} // namespace

std::string describe(Context &context, const Frame &names, Term term) {
  return Describer(context, names).term(term);
}

std::string describe(Context &context, const Frame &names, const Chunk &chunk) {
  return Describer(context, names).resource(chunk.shape, nullptr, chunk.fraction, chunk.arguments);
}

std::string describe(Context &context, const Frame &names, const Request &request) {
  Term fraction = request.amount == Request::Amount::Exact ? request.fraction : nullptr;
  return Describer(context, names)
      .resource(request.shape, request.generic, fraction, request.arguments);
}

std::string describePlace(Context &context, const Frame &names, Term address,
                          const ir::Type *type) {
  return Describer(context, names).place(address, type);
}

} // namespace geist::engine
