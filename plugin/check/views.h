#pragma once

#include "check/environment.h"

namespace geist::check {

/// Adds `integer`, `chars_` and their kin to the library.
void addScalarViews(Environment &environment);

/// Gives the struct `malloc_block_NAME` and `struct_NAME_padding`.
void addStructPredicates(Environment &environment, ir::Record &record);

/// One of those two, or the view `NAME_field` or `NAME_field_`.
const ir::Predicate *findStructPredicate(Environment &environment, llvm::StringRef name);

} // namespace geist::check
