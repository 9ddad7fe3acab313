#include "prover/term_table.h"

#include <bit>

namespace geist::prover {

TermTable::~TermTable() {
  // Large numbers own memory outside the arena.
  for (const auto [term, hash] : nodes) {
    std::destroy(term->coefficients.begin(), term->coefficients.end());
    std::destroy_at(term);
  }
}

bool TermTable::ByContent::isEqual(Entry one, Entry other) {
  const Term left = one.term;
  const Term right = other.term;
  if (one.hash != other.hash || !left || !right)
    return one.hash == other.hash && left == right;
  return left->op == right->op && left->sort == right->sort && left->symbol == right->symbol &&
         left->operands == right->operands && left->constant == right->constant &&
         left->coefficients == right->coefficients;
}

Term TermTable::intern(const TermNode &wanted) {
  uint64_t hash = (uint64_t{wanted.symbol ? wanted.symbol->id : wanted.sort->id} << 8U) +
                  static_cast<uint8_t>(wanted.op);
  const auto mix = [&](uint64_t part) { hash = (std::rotl(hash, 26) ^ part) * 0x9E3779B97F4A7C15; };
  mix(wanted.constant.hash());
  for (const Term operand : wanted.operands)
    mix(operand->id);
  for (const Rational &coefficient : wanted.coefficients)
    mix(coefficient.hash());
  const auto shortHash = static_cast<unsigned>(hash >> 32U);
  if (const auto known = nodes.find({&wanted, shortHash}); known != nodes.end())
    return known->term;
  auto *kept = new (arena.Allocate<TermNode>()) TermNode(wanted);
  kept->id = nodes.size();
  kept->operands = kept->operands.copy(arena);
  kept->coefficients = kept->coefficients.copy(arena);
  nodes.insert({kept, shortHash});
  return kept;
}

Term TermTable::node(Op op, Sort sort, llvm::ArrayRef<Term> operands, const Symbol *symbol) {
  return intern({op, 0, sort, symbol, operands, {}, {}});
}

Term TermTable::commutative(Op op, Sort sort, Term left, Term right) {
  if (isOlder(right, left))
    std::swap(left, right);
  return node(op, sort, {left, right});
}

Term TermTable::number(Sort sort, const Rational &value) {
  return intern({Op::Number, 0, sort, nullptr, {}, {}, value});
}

Term TermTable::sum(Sort sort, llvm::ArrayRef<Term> operands, llvm::ArrayRef<Rational> coefficients,
                    const Rational &constant) {
  return intern({Op::Sum, 0, sort, nullptr, operands, coefficients, constant});
}

Sort Terms::Tables::addSort(SortInfo::Kind kind, llvm::StringRef name,
                            llvm::ArrayRef<Sort> arguments, const void *key) {
  sorts.push_back({kind, static_cast<unsigned>(sorts.size()), name.str(), arguments.vec(), key});
  return &sorts.back();
}

Symbol *Terms::Tables::addSymbol(Symbol::Kind kind, std::string name,
                                 llvm::ArrayRef<Sort> parameters, Sort result) {
  symbols.push_back(
      {kind, static_cast<unsigned>(symbols.size()), std::move(name), parameters.vec(), result, {}});
  return &symbols.back();
}

} // namespace geist::prover
