#include "engine/representation.h"

#include "engine/arithmetic.h"
#include "engine/array_values.h"

#include <fmt/core.h>

namespace geist::engine {
namespace {

using prover::Rational;
using TypeKind = ir::Type::Kind;

/// In an array of at most this many bytes, each element is related to its own bytes.
constexpr int64_t mostSpeltBytes = 16;
/// How deep into the way that a list of bytes was cut and joined its conversion follows.
constexpr unsigned mostSeams = 8;

const ir::PureFunction *libraryFixpoint(const Context &context, std::string_view name) {
  const auto found = context.program.prelude.functions.find(name);
  return found == context.program.prelude.functions.end() ? nullptr : found->second;
}

Term wrapTo(prover::Terms &terms, const ir::Type *integer, Term value) {
  Term low = terms.integer(minimumOf(integer));
  Term span = terms.integer(Rational::powerOfTwo(integer->bits));
  return terms.add(terms.modulo(terms.subtract(value, low), span), low);
}

/// Between the values of one scalar type and their bytes.
class Codec {
public:
  Codec(Context &context, State &state, const ir::Type *cell, Term count)
      : context(context), terms(context.terms), lists(context.lists), state(state), cell(cell),
        count(count), size(static_cast<int64_t>(context.program.types.sizeOf(cell).value_or(1))) {}

  /// Whether every byte of a value is initialized. A `long double` has padding.
  [[nodiscard]] bool hasPlainBytes() const {
    return cell->is(TypeKind::Integer) || cell->is(TypeKind::Bool) ||
           (cell->is(TypeKind::Float) && cell->bits <= 64);
  }
  /// Whether any initialized bytes are a value.
  [[nodiscard]] bool takesAnyBytes() const { return hasPlainBytes() && !cell->is(TypeKind::Bool); }

  Term encode(Term value) {
    if (!cell->is(TypeKind::Integer))
      return encodeOther(value);
    Term chars = charsOf(value);
    assume(terms.equal(valueOf(chars), value));
    if (!count) {
      assumeLimits(context, state, value, cell);
      assume(terms.implication(fitsIn(context, value, cell), spell(chars, value)));
    } else if (const int64_t elements = speltCount()) {
      Term spelt = lists.nil(terms.intSort());
      for (int64_t i = elements; i-- > 0;)
        spelt = lists.append(element().encode(lists.nth(terms.integer(i), value)), spelt);
      assume(terms.equal(chars, spelt));
    }
    return chars;
  }

  Term decode(Term chars) {
    Term value = valueOf(chars);
    if (!cell->is(TypeKind::Integer))
      return value;
    assume(terms.equal(charsOf(value), chars));
    if (count && size == 1)
      decodeByParts(chars, mostSeams);
    if (!count) {
      assume(terms.equal(value, numberAt(chars, 0)));
    } else if (const int64_t elements = speltCount()) {
      TermList spelt;
      for (int64_t i = 0; i < elements; ++i)
        spelt.push_back(numberAt(chars, i * size));
      assume(terms.equal(value, lists.of(terms.intSort(), spelt)));
    }
    return value;
  }

  /// The optional value or values that bytes hold which may be uninitialized.
  Term decodeOptions(Term options) {
    Sort option = lists.optionOf(context.vocabulary.sort(cell));
    Sort result = count ? lists.listOf(option) : option;
    // A copy of a mutex is no mutex.
    return cell->is(TypeKind::Opaque)
               ? terms.fresh("_", result)
               : context.vocabulary.builtin(nameFor("maybe_of_chars"), {options}, result);
  }

  /// Only 0 and 1 are a `bool`.
  void learnTruth(Term chars, Term option) {
    Term byte = lists.nth(terms.integer(0), chars);
    for (const bool truth : {false, true})
      assume(terms.implication(terms.equal(byte, terms.integer(truth ? 1 : 0)),
                               terms.equal(option, lists.some(terms.boolean(truth)))));
  }

private:
  void assume(Term fact) { context.assume(state, fact); }
  Codec element() { return {context, state, cell, nullptr}; }
  Sort listOfChars() { return lists.listOf(terms.intSort()); }

  [[nodiscard]] std::string nameFor(const char *role) const {
    return fmt::format("{}<{}{}>", role, cell->is(TypeKind::Pointer) ? "void *" : ir::spell(cell),
                       count ? "[]" : "");
  }

  [[nodiscard]] int64_t speltCount() const {
    const int64_t elements =
        count->is(prover::Op::Number) ? count->constant.toInt64().value_or(0) : 0;
    return elements > 0 && elements <= mostSpeltBytes / size ? elements : 0;
  }

  /// Single bytes convert one by one, so joining and cutting may as well come afterwards.
  void decodeByParts(Term chars, unsigned depth) {
    const llvm::ArrayRef<Term> parts = chars->operands;
    if (depth == 0 || parts.size() != 2 || parts[1]->sort != chars->sort)
      return;
    const bool isCut = parts[0]->isInt();
    Term whole = nullptr;
    if (isCut && chars == lists.take(parts[0], parts[1]))
      whole = lists.take(parts[0], valueOf(parts[1]));
    else if (isCut && chars == lists.drop(parts[0], parts[1]))
      whole = lists.drop(parts[0], valueOf(parts[1]));
    else if (parts[0]->sort == chars->sort && chars == lists.append(parts[0], parts[1]))
      whole = lists.append(valueOf(parts[0]), valueOf(parts[1]));
    if (!whole)
      return;
    assume(terms.equal(valueOf(chars), whole));
    for (Term part : parts.drop_front(isCut ? 1 : 0))
      decodeByParts(part, depth - 1);
  }

  /// In the library's words, if the program uses them.
  Term ofIntegers(const std::string &name, const char *ofByte, Term operand, Sort result) {
    if (const ir::PureFunction *each = libraryFixpoint(context, ofByte);
        each && count && size == 1 && !cell->isSigned)
      return terms.apply(context.vocabulary.pure(*libraryFixpoint(context, "map"),
                                                 {terms.intSort(), terms.intSort()}),
                         {context.vocabulary.pureValue(*each, {}), operand});
    const TermList operands{terms.integer(size), terms.boolean(cell->isSigned), operand};
    const ir::PureFunction *named = libraryFixpoint(context, name);
    return named ? terms.apply(context.vocabulary.pure(*named, {}), operands)
                 : context.vocabulary.builtin(name, operands, result);
  }

  Term charsOf(Term value) {
    return ofIntegers(count ? "chars_of_integers" : "chars_of_integer", "char_of_uchar", value,
                      listOfChars());
  }

  Term valueOf(Term chars) {
    Sort sort = context.vocabulary.sort(cell);
    Sort result = count ? lists.listOf(sort) : sort;
    return cell->is(TypeKind::Integer)
               ? ofIntegers(count ? "integers_of_chars" : "integer_of_chars", "uchar_of_char",
                            chars, result)
               : context.vocabulary.builtin(nameFor("of_chars"), {chars}, result);
  }

  Term encodeOther(Term value) {
    if (cell->is(TypeKind::Bool) && !count)
      return lists.of(terms.intSort(), {terms.ite(value, terms.integer(1), terms.integer(0))});
    Term chars = terms.fresh("_", listOfChars());
    if (takesAnyBytes())
      assume(terms.equal(valueOf(chars), value));
    return chars;
  }

  /// What the byte at this offset counts for.
  [[nodiscard]] Rational weightAt(int64_t offset) const {
    const int64_t place = context.program.types.target().isBigEndian ? size - 1 - offset : offset;
    return Rational::powerOfTwo(static_cast<unsigned>(8 * place));
  }

  /// That the bytes are the digits of the value.
  Term spell(Term chars, Term value) {
    // The prover finds a sum of unknown digits far easier than a row of divisions.
    const bool divides = size == 1 || value->is(prover::Op::Number);
    TermList digits;
    TermList facts;
    for (int64_t i = 0; i < size; ++i) {
      digits.push_back(divides ? wrapTo(terms, byteType(context),
                                        terms.quotient(value, terms.integer(weightAt(i))))
                               : terms.fresh("_", terms.intSort()));
      facts.push_back(fitsIn(context, digits.back(), byteType(context)));
    }
    facts.push_back(terms.equal(chars, lists.of(terms.intSort(), digits)));
    if (!divides)
      facts.push_back(terms.equal(value, numberOf(digits)));
    return terms.conjunction(facts);
  }

  Term numberOf(llvm::ArrayRef<Term> bytes) {
    Term sum = terms.integer(0);
    for (int64_t i = 0; i < size; ++i) {
      const bool hasSign = cell->isSigned && weightAt(i) == Rational::powerOfTwo(cell->bits - 8);
      Term digit = bytes[i];
      if (hasSign && !byteType(context)->isSigned)
        digit = terms.ite(terms.less(digit, terms.integer(128)), digit,
                          terms.subtract(digit, terms.integer(256)));
      else if (!hasSign && byteType(context)->isSigned)
        digit = terms.ite(terms.less(digit, terms.integer(0)), terms.add(digit, terms.integer(256)),
                          digit);
      sum = terms.add(sum, terms.scale(weightAt(i), digit));
    }
    return sum;
  }

  Term numberAt(Term chars, int64_t start) {
    TermList bytes;
    for (int64_t i = 0; i < size; ++i)
      assumeLimits(context, state, bytes.emplace_back(lists.nth(terms.integer(start + i), chars)),
                   byteType(context));
    return numberOf(bytes);
  }

  Context &context;
  prover::Terms &terms;
  Lists &lists;
  State &state;
  const ir::Type *cell;
  Term count; ///< Null for one cell.
  int64_t size;
};

void setValues(Chunk &memory, Term values, bool isOptional) {
  memory.shape.isOptional = isOptional;
  memory.arguments.back() = values;
}

Term optionsOf(Context &context, Chunk memory) {
  convertValues(context, memory, true);
  return memory.value();
}

Chunk placedLike(Chunk made, const Chunk &source) {
  made.fraction = source.fraction;
  made.origin = source.origin;
  return made;
}

/// Null if such bytes are no known value.
Term valueOfRepeated(Context &context, const State &state, Term byte, const ir::Type *cell) {
  prover::Terms &terms = context.terms;
  Term digit = terms.modulo(byte, terms.integer(256));
  if (context.areEqual(state, digit, terms.integer(0)))
    return zeroObject(context, cell);
  if (cell->is(TypeKind::Bool) && cell->count == 0 &&
      context.areEqual(state, digit, terms.integer(1)))
    return terms.boolean(true);
  if (!cell->is(TypeKind::Integer) || cell->count != 0) // A bit-field has a count.
    return nullptr;
  return wrapTo(terms, cell, terms.scale((Rational::powerOfTwo(cell->bits) - 1) / 255, digit));
}

} // namespace

const ir::Type *byteType(const Context &context) {
  return context.program.prelude.predicates.find("string")->second->type->arguments[0]->pointee();
}

bool isByte(const ir::Type *type) {
  return type->is(TypeKind::Integer) && type->bits == 8 && type->count == 0;
}

Request bytesAt(Context &context, Term address, Term count) {
  return {Shape::ofSlice(byteType(context), true), {address, count, nullptr}};
}

Term extentOf(Context &context, const Chunk &memory) {
  Term size = context.sizeOf(memory.shape.cell);
  return memory.shape.is(Shape::Kind::Slice) ? context.terms.multiply(memory.count(), size) : size;
}

Chunk unknownMemory(Context &context, State &state, const ir::Type *cell, Term address,
                    Term count) {
  Sort option = context.lists.optionOf(context.vocabulary.sort(cell));
  if (!count)
    return {Shape::ofCell(cell, true), nullptr, {address, context.terms.fresh("_", option)}};
  Term values = context.terms.fresh("_", context.lists.listOf(option));
  context.assume(state, context.terms.equal(context.lists.length(values), count));
  return {Shape::ofSlice(cell, true), nullptr, {address, count, values}};
}

void preferInitialized(Context &context, const State &state, Chunk &memory) {
  if (Chunk plain = memory; context.holds(state, convertValues(context, plain, false)))
    memory = std::move(plain);
}

Chunk asBytes(Context &context, State &state, Chunk typed) {
  const bool isSlice = typed.shape.is(Shape::Kind::Slice);
  if (isSlice && typed.shape.cell == byteType(context))
    return typed;
  preferInitialized(context, state, typed);
  Codec codec(context, state, typed.shape.cell, isSlice ? typed.count() : nullptr);
  Chunk bytes = placedLike(
      unknownMemory(context, state, byteType(context), typed.address(), extentOf(context, typed)),
      typed);
  if (!typed.shape.isOptional && codec.hasPlainBytes()) {
    setValues(bytes, codec.encode(typed.value()), false);
    context.assume(state, context.terms.equal(context.lists.length(bytes.value()), bytes.count()));
  }
  if (bytes.shape.isOptional || !codec.takesAnyBytes())
    context.assume(state, context.terms.equal(codec.decodeOptions(optionsOf(context, bytes)),
                                              optionsOf(context, typed)));
  return bytes;
}

Chunk fromBytes(Context &context, State &state, Chunk bytes, const ir::Type *cell, Term count) {
  if (count && cell == byteType(context))
    return bytes;
  preferInitialized(context, state, bytes);
  Codec codec(context, state, cell, count);
  Chunk typed = placedLike(unknownMemory(context, state, cell, bytes.address(), count), bytes);
  setValues(typed, codec.decodeOptions(optionsOf(context, bytes)), true);
  if (bytes.shape.isOptional)
    return typed;
  prover::Terms &terms = context.terms;
  if (codec.takesAnyBytes()) {
    Term options = typed.value();
    setValues(typed, codec.decode(bytes.value()), false);
    context.assume(state, terms.equal(options, optionsOf(context, typed)));
  } else if (cell->is(TypeKind::Bool) && !count) {
    codec.learnTruth(bytes.value(), typed.value());
  }
  if (context.holds(state, context.lists.allEqual(bytes.value(), terms.integer(0)))) {
    const Chunk zeros = placedLike(
        filledWith(context, state, terms.integer(0), cell, bytes.address(), count), bytes);
    if (typed.shape.isOptional)
      return zeros;
    context.assume(state, terms.equal(typed.value(), zeros.value()));
  }
  return typed;
}

Chunk filledWith(Context &context, State &state, Term byte, const ir::Type *cell, Term address,
                 Term count) {
  Chunk memory = unknownMemory(context, state, cell, address, count);
  if (Term value = valueOfRepeated(context, state, byte, cell))
    setValues(memory, count ? repeated(context, state, value, count) : value, false);
  return memory;
}

Term repeated(Context &context, State &state, Term item, Term count) {
  prover::Terms &terms = context.terms;
  Lists &lists = context.lists;
  Term list = repeated(context, count, item);
  if (count->is(prover::Op::Number) && count->constant >= 0 && count->constant <= mostSpeltBytes)
    context.assume(
        state, terms.equal(list, lists.of(item->sort,
                                          TermList(count->constant.toInt64().value_or(0), item))));
  return list;
}

} // namespace geist::engine
