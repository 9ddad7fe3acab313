#include "syntax/keywords.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <array>

namespace geist::syntax {
namespace {

using llvm::StringLiteral;
using llvm::StringRef;

enum class Role : uint8_t { Name, CKeyword, Reserved, Contextual };

/// A hash table that the compiler fills, as the parser asks about nearly every word.
class Roles {
public:
  constexpr Roles() {
    add(Role::CKeyword,
        {"void",    "_Bool",   "char",    "short",    "int",      "long",  "signed",   "unsigned",
         "float",   "double",  "struct",  "union",    "enum",     "const", "volatile", "__int8",
         "__int16", "__int32", "__int64", "__int128", "restrict", "if",    "else",     "switch",
         "case",    "default", "while",   "do",       "for",      "break", "continue", "return",
         "goto",    "sizeof",  "typedef", "extern",   "_Atomic"});
    add(Role::Reserved,
        {"bool", "true", "false", "requires", "ensures", "inductive", "lemma", "lemma_auto",
         "abstract_type", "predicate_ctor", "predicate_family", "predicate_family_instance",
         "split_fraction", "merge_fractions", "produce_function_pointer_chunk"});
    add(Role::Contextual,
        {"predicate", "fixpoint", "invariant", "decreases", "terminates", "open", "close", "assert",
         "leak", "emp", "truncating", "typeid", "_", "activating"});
  }

  [[nodiscard]] Role of(std::string_view word) const {
    return word.empty() ? Role::Name : slots[slotOf(word)].role;
  }

private:
  struct Slot {
    std::string_view word;
    Role role = Role::Name;
  };

  /// The slot that holds `word`, or else a free one.
  [[nodiscard]] constexpr size_t slotOf(std::string_view word) const {
    size_t slot = (word.size() * 31 + static_cast<size_t>(word.front() * 7 + word.back())) % size;
    while (!slots[slot].word.empty() && slots[slot].word != word)
      slot = (slot + 1) % size;
    return slot;
  }

  constexpr void add(Role role, std::initializer_list<std::string_view> words) {
    for (const std::string_view word : words)
      slots[slotOf(word)] = {word, role};
  }

  static constexpr size_t size = 256;
  std::array<Slot, size> slots{};
};

Role roleOf(StringRef word) {
  static constexpr Roles roles;
  return roles.of(word);
}

} // namespace

bool isReserved(StringRef word) {
  Role role = roleOf(word);
  return role == Role::CKeyword || role == Role::Reserved;
}

bool isGhostKeyword(StringRef word) {
  Role role = roleOf(word);
  return role == Role::Reserved || role == Role::Contextual;
}

Keywords declarationKeywords() {
  static constexpr StringLiteral words[] = {
      "inductive",      "fixpoint",         "predicate",
      "predicate_ctor", "predicate_family", "predicate_family_instance",
      "lemma",          "lemma_auto",       "abstract_type",
      "typedef",        "extern",           "fixpoint_auto",
      "copredicate",    "box_class",        "import_module",
      "require_module", "unloadable_module"};
  return words;
}

Keywords clauseKeywords() {
  static constexpr StringLiteral words[] = {"requires", "ensures", "invariant", "decreases",
                                            "terminates"};
  return words;
}

Keywords statementKeywords() {
  static constexpr StringLiteral words[] = {"open",
                                            "close",
                                            "assert",
                                            "leak",
                                            "split_fraction",
                                            "merge_fractions",
                                            "produce_function_pointer_chunk",
                                            "if",
                                            "switch",
                                            "while",
                                            "do",
                                            "for",
                                            "break",
                                            "continue",
                                            "return",
                                            "goto"};
  return words;
}

StringRef nearest(StringRef word, Keywords candidates) {
  StringRef best;
  unsigned bestDistance = 3;
  for (StringRef candidate : candidates) {
    if (word == candidate)
      return {};
    unsigned distance = word.edit_distance_insensitive(candidate, true, 2);
    // Two swapped letters are one slip.
    if (distance == 2 &&
        std::is_permutation(word.begin(), word.end(), candidate.begin(), candidate.end()))
      distance = 1;
    if (distance < bestDistance && distance <= (candidate.size() + 1) / 4) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

StringRef nearestKeyword(StringRef word) {
  if (roleOf(word) != Role::Name)
    return {};
  for (Keywords candidates : {statementKeywords(), clauseKeywords(), declarationKeywords()})
    if (StringRef keyword = nearest(word, candidates); !keyword.empty())
      return keyword;
  return {};
}

std::string didYouMean(StringRef keyword) {
  return keyword.empty() ? "" : "; did you mean '" + keyword.str() + "'?";
}

} // namespace geist::syntax
