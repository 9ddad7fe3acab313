#include "ghost-erasure/shim/primitive.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"

#include <fmt/core.h>

#include <array>
#include <string_view>

namespace geist::shim {
namespace {

using Words = llvm::SmallVector<llvm::StringRef>;

/// A name fits if it has one of the words in `first`, and one of those in `second`, if any.
struct Pattern {
  std::string_view first;
  std::string_view second;
  Operation operation;
  std::optional<unsigned> constant = {};
  bool isTelling = false; ///< The name needs neither `atomic` nor `fetch`.
};

/// The first that fits counts: `get_and_add` is no load.
constexpr std::array patterns{
    Pattern{"cas cmpxchg", "", Operation::CompareSwap, {}, true},
    Pattern{"compare", "set swap store exchange", Operation::CompareSwap, {}, true},
    Pattern{"test", "set", Operation::Exchange, 1, true},
    Pattern{"increment incr inc", "", Operation::Add, 1},
    Pattern{"decrement decr dec", "", Operation::Subtract, 1},
    Pattern{"add", "", Operation::Add},
    Pattern{"subtract sub", "", Operation::Subtract},
    Pattern{"xor", "", Operation::Xor},
    Pattern{"or", "", Operation::Or},
    Pattern{"exchange swap xchg", "", Operation::Exchange},
    Pattern{"get fetch", "set store", Operation::Exchange},
    Pattern{"and", "", Operation::And},
    Pattern{"store set write", "", Operation::Store},
    Pattern{"clear", "", Operation::Store, 0},
    Pattern{"load get read", "", Operation::Load},
};

/// The place of the first word that is among `choices`, or else the number of words.
size_t placeOf(const Words &words, llvm::StringRef choices) {
  const auto isChoice = [&](llvm::StringRef word) {
    return llvm::is_contained(llvm::split(choices, ' '), word);
  };
  return llvm::find_if(words, isChoice) - words.begin();
}

std::string describeStep(const Primitive &primitive) {
  const std::string operand =
      primitive.constant ? std::to_string(*primitive.constant) : "its operand";
  switch (primitive.operation) {
  case Operation::Load: return "loads";
  case Operation::Store: return "stores " + operand;
  case Operation::Exchange: return "swaps in " + operand;
  case Operation::CompareSwap: return "compares, swaps";
  case Operation::Add: return "adds " + operand;
  case Operation::Subtract: return "subtracts " + operand;
  case Operation::And: return "applies '&'";
  case Operation::Or: return "applies '|'";
  case Operation::Xor: return "applies '^'";
  }
  return "";
}

} // namespace

unsigned Primitive::operandCount() const {
  if (operation == Operation::CompareSwap)
    return 2;
  return operation == Operation::Load || constant ? 0 : 1;
}

bool Primitive::canOverflow() const {
  return operation == Operation::Add || operation == Operation::Subtract;
}

std::string Primitive::describe() const {
  constexpr std::array results{"nothing", "the old value", "the new value", "whether it swapped"};
  const char *overflow = aborts ? ", aborts on overflow" : ", wraps on overflow";
  return fmt::format("{}{} and returns {}", describeStep(*this), canOverflow() ? overflow : "",
                     operation == Operation::Load ? "the value"
                                                  : results[static_cast<size_t>(result)]);
}

std::optional<Hint> readName(llvm::StringRef name) {
  const std::string plain = llvm::convertToSnakeFromCamelCase(name);
  Words words;
  llvm::SplitString(plain, words, "_0123456789");
  const auto has = [&](llvm::StringRef choices) { return placeOf(words, choices) < words.size(); };
  Hint hint;
  hint.saysAtomic = has("atomic interlocked");
  for (const Pattern &pattern : patterns) {
    if (!has(pattern.first) || (!pattern.second.empty() && !has(pattern.second)))
      continue;
    const bool fetches = has("fetch") && pattern.operation >= Operation::Exchange;
    if (!hint.saysAtomic && !pattern.isTelling && !fetches)
      return std::nullopt;
    hint.operation = pattern.operation;
    hint.constant = pattern.constant;
    hint.returnsNew = has("fetch get return") &&
                      placeOf(words, "fetch get return") > placeOf(words, pattern.first);
    return hint;
  }
  return hint.saysAtomic ? std::optional(hint) : std::nullopt;
}

} // namespace geist::shim
