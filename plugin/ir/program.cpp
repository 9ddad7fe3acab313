#include "ir/program.h"

#include "llvm/ADT/STLExtras.h"

#include <array>

namespace geist::ir {

namespace {

constexpr std::array requiredFunctions{"nil",  "cons", "length", "append", "take",
                                       "drop", "nth",  "update", "mem",    "all_eq",
                                       "map",  "none", "some",   "the",    "box_level"};
constexpr std::array requiredPredicates{
    "malloc_block",      "string",    "module",       "argv",
    "current_box_level", "is_handle", "atomic_space", "atomic_space_at"};

/// These exist only with <pthread.h>.
constexpr std::array threadNames{"pthread_joinable", "given", "given_and"};

} // namespace

Program::~Program() {
  for (; last; last = last->previous)
    last->destroy(last->node);
}

bool Program::Prelude::isRequired(std::string_view name) {
  return llvm::is_contained(requiredFunctions, name) ||
         llvm::is_contained(requiredPredicates, name) || llvm::is_contained(threadNames, name);
}

std::string_view Program::Prelude::firstMissing() const {
  for (const std::string_view name : requiredFunctions)
    if (!functions.contains(name))
      return name;
  for (const std::string_view name : requiredPredicates)
    if (!predicates.contains(name))
      return name;
  return {};
}

} // namespace geist::ir
