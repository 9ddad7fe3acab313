#pragma once

#include "prover/terms.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Allocator.h"

#include <deque>
#include <map>

namespace geist::prover {

inline bool isOlder(Term left, Term right) { return left->id < right->id; }

/// The storage behind Terms. It shares equal nodes, and folds nothing.
class TermTable {
public:
  TermTable() = default;
  ~TermTable();
  TermTable(const TermTable &) = delete;
  TermTable &operator=(const TermTable &) = delete;

  Term node(Op op, Sort sort, llvm::ArrayRef<Term> operands, const Symbol *symbol = nullptr);
  /// A node whose two operands may be swapped.
  Term commutative(Op op, Sort sort, Term left, Term right);
  Term number(Sort sort, const Rational &value);
  Term sum(Sort sort, llvm::ArrayRef<Term> operands, llvm::ArrayRef<Rational> coefficients,
           const Rational &constant);

private:
  /// The hash is at hand, so that probing and growing the table read no term.
  struct Entry {
    Term term;
    unsigned hash;
  };
  struct ByContent {
    static Entry getEmptyKey() { return {nullptr, 0}; }
    static Entry getTombstoneKey() { return {nullptr, 1}; }
    static unsigned getHashValue(Entry entry) { return entry.hash; }
    static bool isEqual(Entry one, Entry other);
  };

  Term intern(const TermNode &wanted);

  llvm::BumpPtrAllocator arena;
  llvm::DenseSet<Entry, ByContent> nodes;
};

struct Terms::Tables : TermTable {
  Sort addSort(SortInfo::Kind kind, llvm::StringRef name, llvm::ArrayRef<Sort> arguments = {},
               const void *key = nullptr);
  Symbol *addSymbol(Symbol::Kind kind, std::string name, llvm::ArrayRef<Sort> parameters,
                    Sort result);

  std::deque<SortInfo> sorts;
  std::deque<Symbol> symbols;
  std::map<std::tuple<const void *, std::string, std::vector<Sort>>, Sort> namedSorts;
  Sort boolSort = addSort(SortInfo::Kind::Bool, "bool");
  Sort intSort = addSort(SortInfo::Kind::Int, "int");
  Sort realSort = addSort(SortInfo::Kind::Real, "real");
  Term trueTerm = node(Op::True, boolSort, {});
  Term falseTerm = node(Op::False, boolSort, {});
};

} // namespace geist::prover
