#include "syntax/keywords.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"

#include <algorithm>

namespace geist::syntax {
namespace {

using llvm::StringLiteral;
using llvm::StringRef;

enum class Role : uint8_t { Name, CKeyword, Reserved, Contextual };

Role roleOf(StringRef word) {
  return llvm::StringSwitch<Role>(word)
      .Cases("void", "_Bool", "char", "short", "int", "long", "signed", "unsigned", Role::CKeyword)
      .Cases("float", "double", "struct", "union", "enum", "const", "volatile", Role::CKeyword)
      .Cases("__int8", "__int16", "__int32", "__int64", "__int128", "restrict", Role::CKeyword)
      .Cases("if", "else", "switch", "case", "default", "while", "do", "for", Role::CKeyword)
      .Cases("break", "continue", "return", "goto", "sizeof", "typedef", "extern", Role::CKeyword)
      .Cases("bool", "true", "false", "requires", "ensures", "inductive", Role::Reserved)
      .Cases("lemma", "lemma_auto", "abstract_type", "predicate_ctor", Role::Reserved)
      .Cases("predicate_family", "predicate_family_instance", Role::Reserved)
      .Cases("split_fraction", "merge_fractions", "produce_function_pointer_chunk", Role::Reserved)
      .Cases("predicate", "fixpoint", "invariant", "decreases", "terminates", Role::Contextual)
      .Cases("open", "close", "assert", "leak", "emp", "truncating", "typeid", Role::Contextual)
      .Cases("_", "activating", Role::Contextual)
      .Default(Role::Name);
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
