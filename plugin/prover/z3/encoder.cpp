#include "prover/z3/encoder.h"

#include "prover/traverse.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::prover::z3 {
namespace {

/// Z3 recurses over expressions, so a deeper one gets a name.
constexpr unsigned maxDepth = 48;

} // namespace

Type Encoder::typeOf(Sort sort) {
  const auto [entry, isNew] = types.try_emplace(sort);
  Type &type = entry->second;
  if (!isNew)
    return type;
  switch (sort->kind) {
  case SortInfo::Kind::Bool: type = builder.boolType(); break;
  case SortInfo::Kind::Int: type = builder.intType(); break;
  case SortInfo::Kind::Real: type = builder.realType(); break;
  case SortInfo::Kind::Named: type = builder.opaqueType(sort->name); break;
  }
  return type;
}

Function Encoder::functionOf(const Symbol &symbol) {
  const auto [entry, isNew] = functions.try_emplace(&symbol);
  if (isNew) {
    llvm::SmallVector<Type, 8> parameters;
    for (const Sort parameter : symbol.parameters)
      parameters.push_back(typeOf(parameter));
    entry->second = builder.function(symbol.name, parameters, typeOf(symbol.result));
  }
  return entry->second;
}

Expr Encoder::tagOf(Sort sort, Expr value) {
  const auto [entry, isNew] = tags.try_emplace(sort);
  if (isNew)
    entry->second = builder.function("tag", typeOf(sort), builder.intType());
  return builder.apply(entry->second, value);
}

const Encoding &Encoder::encode(Term term) {
  visitBottomUp(
      term, [&](Term subterm) { return encodings.contains(subterm); },
      [&](Term subterm) {
        storage.push_back(encodeNode(subterm));
        encodings.try_emplace(subterm, &storage.back());
      });
  return *encodings.lookup(term);
}

llvm::SmallVector<Expr, 8> Encoder::valuesOf(llvm::ArrayRef<Term> terms) {
  llvm::SmallVector<Expr, 8> values;
  for (const Term term : terms)
    values.push_back(valueOf(term));
  return values;
}

std::optional<std::pair<Rational, Rational>> Encoder::rangeOf(Term term) const {
  if (term->is(Op::Ite)) {
    const auto &one = encodings.lookup(term->operands[1])->range;
    const auto &other = encodings.lookup(term->operands[2])->range;
    if (!one || !other)
      return std::nullopt;
    return std::pair(std::min(one->first, other->first), std::max(one->second, other->second));
  }
  if (!term->is(Op::Number) && !term->is(Op::Sum))
    return std::nullopt;
  std::pair total(term->constant, term->constant);
  for (const auto [operand, factor] : llvm::zip_equal(term->operands, term->coefficients)) {
    const auto &part = encodings.lookup(operand)->range;
    if (!part)
      return std::nullopt;
    total.first = total.first + factor * (factor > 0 ? part->first : part->second);
    total.second = total.second + factor * (factor > 0 ? part->second : part->first);
  }
  return total;
}

Encoding Encoder::encodeNode(Term term) {
  Encoding encoding;
  encoding.hasVariables = term->applies(Symbol::Kind::Bound);
  llvm::SmallVector<Expr, 8> operands;
  for (const Term operand : term->operands) {
    const Encoding &part = *encodings.lookup(operand);
    operands.push_back(part.value);
    encoding.depth = std::max(encoding.depth, part.depth + 1);
    encoding.hasVariables |= part.hasVariables;
  }

  encoding.value =
      isHard(term) ? hard.abstract(term, operands, encoding.lemmas) : combine(term, operands);
  if (term->applies(Symbol::Kind::Constructor))
    describeConstructor(*term->symbol, operands, encoding);
  if (term->applies(Symbol::Kind::Selector) && term->symbol->constructor->isSole)
    encoding.lemmas.push_back(reassembly(*term->symbol->constructor, operands[0]));

  encoding.range = rangeOf(term);
  const bool isBoundedChoice = term->is(Op::Ite) && encoding.range;

  // Z3 would flatten a long sum into each one that is built from it, and would simplify the bounds
  // of a conditional away.
  const bool isLong = term->operands.size() > maxFlattenedOperands;
  if ((encoding.depth > maxDepth || isLong || isBoundedChoice) && !encoding.hasVariables) {
    const Expr name = builder.apply(builder.function("part", {}, typeOf(term->sort)));
    encoding.lemmas.push_back(equal(name, encoding.value));
    encoding.value = name;
    encoding.depth = 0;
  }
  // Z3 would try every combination of a sum of conditionals.
  if (isBoundedChoice)
    encoding.lemmas.push_back(
        builder.numberLike(encoding.range->first, encoding.value) <= encoding.value &&
        encoding.value <= builder.numberLike(encoding.range->second, encoding.value));
  return encoding;
}

Expr Encoder::combine(Term term, llvm::ArrayRef<Expr> operands) {
  const auto binary = [&](Binary op) { return builder.make(op, operands[0], operands[1]); };
  switch (term->op) {
  case Op::True:
  case Op::False: return builder.boolean(term->is(Op::True));
  case Op::Number: return builder.number(term->constant, typeOf(term->sort));
  case Op::Apply: return builder.apply(functionOf(*term->symbol), operands);
  case Op::Not: return !operands[0];
  case Op::And: return builder.make(Variadic::And, operands);
  case Op::Or: return builder.make(Variadic::Or, operands);
  case Op::Ite: return builder.ite(operands[0], operands[1], operands[2]);
  case Op::Equal: return binary(Binary::Equal);
  case Op::LessEqual: return binary(Binary::LessEqual);
  case Op::Less: return binary(Binary::Less);
  case Op::Sum: return sum(term, operands);
  case Op::Quotient: return binary(Binary::Quotient);
  case Op::Modulo: return binary(Binary::Modulo);
  case Op::ToReal: return builder.make(Unary::ToReal, operands[0]);
  case Op::Product:
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor: break;
  }
  llvm_unreachable("hard operations have stand-ins");
}

Expr Encoder::sum(Term term, llvm::ArrayRef<Expr> operands) {
  const Type type = typeOf(term->sort);
  llvm::SmallVector<Expr, 8> summands;
  if (!term->constant.isZero())
    summands.push_back(builder.number(term->constant, type));
  for (const auto [operand, coefficient] : llvm::zip_equal(operands, term->coefficients))
    summands.push_back(coefficient == 1 ? operand : builder.number(coefficient, type) * operand);
  return builder.make(Variadic::Add, summands);
}

/// Inverses make a constructor injective, and a tag keeps it apart from the others.
void Encoder::describeConstructor(const Symbol &constructor, llvm::ArrayRef<Expr> fields,
                                  Encoding &encoding) {
  for (const auto [selector, field] : llvm::zip_equal(constructor.selectors, fields))
    encoding.lemmas.push_back(equal(builder.apply(functionOf(*selector), encoding.value), field));
  if (!constructor.isSole)
    encoding.lemmas.push_back(equal(tagOf(constructor.result, encoding.value),
                                    builder.number(constructor.id, builder.intType())));
}

/// `value == constructor(first(value), second(value), ...)`
Expr Encoder::reassembly(const Symbol &constructor, Expr value) {
  llvm::SmallVector<Expr, 8> fields;
  for (const Symbol *selector : constructor.selectors)
    fields.push_back(builder.apply(functionOf(*selector), value));
  return equal(value, builder.apply(functionOf(constructor), fields));
}

} // namespace geist::prover::z3
