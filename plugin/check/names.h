#pragma once

#include "check/unit.h"

namespace geist::check {

/// The layers that the unit sees, nearest first.
llvm::SmallVector<Layer *, 2> layersOf(const Unit &unit);
/// The C names, or null where the unit does not see them.
RealNames *realNamesOf(const Unit &unit);

/// A fixpoint or a constructor, or else a lemma.
struct GhostFunction {
  const ir::PureFunction *pure = nullptr;
  Lemma *lemma = nullptr;
  bool isOwn = false; ///< The program declares it.
};

GhostFunction findFunction(const Unit &unit, llvm::StringRef name);
/// Also finds those that structs and function types come with.
const ir::Predicate *findPredicate(const Unit &unit, llvm::StringRef name);
bool isFromLibrary(const Unit &unit, const ir::Predicate &predicate);
/// The `T` of `is_T`.
const ir::FunctionType *findTestedType(const Unit &unit, llvm::StringRef name);

const ir::FunctionType *findLemmaType(const Unit &unit, llvm::StringRef name);

enum class Sought : uint8_t { Type, Value, Function, FunctionType, LemmaType };

/// Reports that `name` means nothing, and suggests the nearest name that does.
const ir::Expr *unknownName(Unit &unit, const syntax::Name &name, Sought sought);

/// Keeps the candidate that is nearest to a misspelt name.
class Suggestion {
public:
  explicit Suggestion(llvm::StringRef misspelt)
      : misspelt(misspelt), distance((misspelt.size() + 1) / 3 + 1) {}

  void consider(llvm::StringRef candidate);
  template <class Value> void consider(const llvm::StringMap<Value> &table) {
    for (const auto &entry : table)
      consider(entry.first());
  }
  void considerAll(llvm::ArrayRef<llvm::StringRef> candidates) {
    for (const llvm::StringRef candidate : candidates)
      consider(candidate);
  }
  /// Reports the name, which is the last token of `range`, and adds "; did you mean ...?". There is
  /// a
  /// fix if one slip explains the name, and no other does.
  const ir::Expr *fail(Unit &unit, report::Kind kind, Range range, std::string message) const;

private:
  llvm::StringRef misspelt;
  size_t distance;
  llvm::StringRef best;

  bool isAmbiguous = false;
};

} // namespace geist::check
