#include "ir/program.h"

#include "llvm/ADT/STLExtras.h"

namespace geist::ir {

Program::~Program() {
  for (; last; last = last->previous)
    last->destroy(last->node);
}

bool Program::Prelude::isRequired(std::string_view name) {
  return llvm::is_contained<std::string_view>(
      {"nil", "cons", "length", "append", "take", "drop", "nth", "update", "mem", "all_eq", "map",
       "none", "some", "the", "malloc_block", "string", "module", "argv"},
      name);
}

} // namespace geist::ir
