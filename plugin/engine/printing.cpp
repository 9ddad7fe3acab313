#include "engine/printing.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::engine {
namespace {

using prover::Rational;
using ConversionKind = Conversion::Kind;

/// The digits of DBL_MAX, and what else a number may have: a sign, a locale's point, an exponent.
constexpr int64_t mostWholeDigits = 309;
constexpr int64_t mostDecoration = 16;
/// A longer run of plain text is not spelt out, since each character is a level of a term.
constexpr size_t longestSpelt = 64;

class Printer {
public:
  Printer(Context &context, State &state)
      : context(context), terms(context.terms), lists(context.lists), state(state) {}

  Output run(const Format &format, llvm::ArrayRef<Printed> arguments) {
    std::vector<Output> pieces;
    for (const auto &[conversion, argument] : llvm::zip(format.conversions, arguments)) {
      if (conversion.kind == ConversionKind::Amount)
        continue;
      pieces.push_back(plain(conversion.before));
      pieces.push_back(padded(convert(conversion, argument), argument.width));
    }
    Output whole = plain(format.after);
    for (const Output &piece : llvm::reverse(pieces))
      whole = {join(piece.text, whole.text), terms.add(piece.length, whole.length),
               piece.mayHoldNul || whole.mayHoldNul};
    context.assume(state, terms.equal(lists.length(whole.text), whole.length));
    if (!whole.mayHoldNul)
      context.assume(state, terms.negation(lists.contains(number(0), whole.text)));
    return whole;
  }

private:
  Term number(const Rational &value) { return terms.integer(value); }
  Term larger(Term one, Term other) { return terms.ite(terms.less(one, other), other, one); }

  Term join(Term front, Term back) {
    if (!front->applies(prover::Symbol::Kind::Constructor))
      return lists.append(front, back);
    return front->operands.empty() ? back
                                   : lists.cons(front->operands[0], join(front->operands[1], back));
  }

  Output unknown(Term least, Term most) {
    Term text = terms.fresh("_", lists.listOf(terms.intSort()));
    Term length = lists.length(text);
    context.assume(state, terms.lessEqual(least, length));
    if (most)
      context.assume(state, terms.lessEqual(length, most));
    return {text, length};
  }

  Output plain(llvm::StringRef text) {
    Term length = number(static_cast<int64_t>(text.size()));
    if (text.size() > longestSpelt)
      return {unknown(length, length).text, length};
    TermList characters;
    for (const char byte : text)
      characters.push_back(number(context.program.types.target().charIsSigned
                                      ? int64_t{static_cast<signed char>(byte)}
                                      : int64_t{static_cast<unsigned char>(byte)}));
    return {lists.of(terms.intSort(), characters), length};
  }

  Output padded(const Output &piece, Term width) {
    if (!width)
      return piece;
    Term length = larger(piece.length, larger(width, terms.scale(-1, width)));
    return {unknown(length, length).text, length, piece.mayHoldNul};
  }

  Output convert(const Conversion &conversion, const Printed &argument) {
    switch (conversion.kind) {
    case ConversionKind::String: return string(argument);
    case ConversionKind::Character: return character(argument.value);
    case ConversionKind::Integer: return integer(conversion, argument);
    case ConversionKind::Float: return floating(conversion, argument.precision);
    default: return unknown(number(1), number(context.program.types.target().pointerBits / 4 + 3));
    }
  }

  Output string(const Printed &argument) {
    Term precision = argument.precision;
    if (!argument.text) {
      const bool isCut = precision && context.holds(state, terms.lessEqual(number(0), precision));
      return unknown(number(0), isCut ? precision : nullptr);
    }
    Term length = lists.length(argument.text);
    if (!precision)
      return {argument.text, length};
    Term isCut =
        terms.conjunction({terms.lessEqual(number(0), precision), terms.less(precision, length)});
    length = terms.ite(isCut, precision, length);
    return {lists.take(length, argument.text), length};
  }

  Output character(Term value) {
    if (isWithin(value, 1, 127))
      return {lists.of(terms.intSort(), {value}), number(1)};
    Term isNul = terms.equal(terms.modulo(value, number(256)), number(0));
    return {unknown(number(1), number(1)).text, number(1),
            !context.holds(state, terms.negation(isNul))};
  }

  bool isWithin(Term value, const Rational &least, const Rational &most) {
    return context.holds(state, terms.conjunction({terms.lessEqual(number(least), value),
                                                   terms.lessEqual(value, number(most))}));
  }

  Output integer(const Conversion &conversion, const Printed &argument) {
    const char letter = conversion.text.back();
    const bool isSigned = letter == 'd' || letter == 'i';
    const int64_t base = letter == 'o' ? 8 : letter == 'u' || isSigned ? 10 : 16;
    const Rational bound = Rational::powerOfTwo(conversion.shownBits - (isSigned ? 1 : 0));
    // Any other value is converted first, and may then be anything.
    const bool isShown = isWithin(argument.value, isSigned ? -bound : Rational(0), bound - 1);
    if (isShown && argument.value->is(prover::Op::Number) && base == 10 && !argument.precision &&
        conversion.flags.empty())
      return plain(argument.value->constant.str());

    int64_t digits = 1;
    for (Rational limit = base; limit < bound || (isSigned && limit == bound);
         limit = limit * base, ++digits)
      if (isShown && isWithin(argument.value, Rational(1) - limit, limit - 1))
        break;
    const llvm::StringRef flags = conversion.flags;
    const bool hasSign = isSigned && (flags.find_first_of("+ ") != llvm::StringRef::npos ||
                                      !isShown || !isWithin(argument.value, 0, bound));
    const int64_t prefix = flags.contains('#') ? 2 : hasSign ? 1 : 0;
    if (!argument.precision)
      return unknown(number(1), number(digits + prefix));
    return unknown(larger(number(0), argument.precision),
                   terms.add(larger(number(digits), argument.precision), number(prefix)));
  }

  Output floating(const Conversion &conversion, Term precision) {
    const bool isFixed = conversion.text.back() == 'f' || conversion.text.back() == 'F';
    // `%a` has up to 13 digits after the point by default, and the others 6.
    Term decimals = number(conversion.text.back() == 'a' || conversion.text.back() == 'A' ? 13 : 6);
    if (precision)
      decimals = terms.ite(terms.less(precision, number(0)), decimals, precision);
    return unknown(number(1),
                   terms.add(decimals, number(mostDecoration + (isFixed ? mostWholeDigits : 0))));
  }

  Context &context;
  prover::Terms &terms;
  Lists &lists;
  State &state;
};

} // namespace

Output outputOf(Context &context, State &state, const Format &format,
                llvm::ArrayRef<Printed> arguments) {
  return Printer(context, state).run(format, arguments);
}

} // namespace geist::engine
